using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Core.Studies;
using CsCheck;

namespace Bgcr.Core.Tests.Naming;

public class NodeNamerTests
{
    private static readonly string[] Ranks = ["family", "genus", "species"];

    [Theory]
    [InlineData("F;Bacteroides|F;Bacteroides|F;Prevotella|F;Prevotella", "Bacteroides", "Prevotella")]
    [InlineData("F;A|F;B|G;C|G;D", "F", "G")]
    [InlineData("F;A|F;B|F;C|F;C", "other F", "C")]
    [InlineData("F;A|F;A|F;A|F;A", "A (t0 + 1 more)", "A (t2 + 1 more)")]
    [InlineData("F;Bacteroides;fragilis|F;Bacteroides;fragilis|G;uncultured|G;uncultured", "Bacteroides fragilis", "G")]
    [InlineData("F;;x|F;;y|G|G", "F", "G")]
    [InlineData("|||", "t0 + 1 more", "t2 + 1 more")]
    public void Sides_are_named_by_what_tells_them_apart(string lineages, string left, string right) =>
        Assert.Equal((left, right), Name(Features(lineages))[0]);

    [Theory]
    [InlineData(1000, "A")]
    [InlineData(30, "mostly A")]
    [InlineData(10, "t0 + 1 more")]
    public void Taxa_are_weighed_by_reads(long reads, string expected)
    {
        FeatureSummary[] features = Features("F;A|H;Stray|G;B|G;B");
        features[0] = features[0] with { ReadCount = reads };
        Assert.Equal(expected, Name(features)[0].Left);
    }

    [Fact]
    public void A_tip_keeps_its_id_unless_it_is_all_of_its_taxon() => Assert.Equal(("A", "B (t1)"), Name(Features("F;A|F;B|F;B|F;C"))[1]);

    [Theory]
    [InlineData("Clostridia", "Clostridia")]
    [InlineData("100.0:f__Lachnospiraceae; g__Blautia; s__", "Blautia")]
    [InlineData("0.987", "t0 + 1 more")]
    [InlineData("95/100", "t0 + 1 more")]
    [InlineData("1e-3", "t0 + 1 more")]
    [InlineData("Node12", "t0 + 1 more")]
    [InlineData("", "t0 + 1 more")]
    public void A_label_is_a_name_unless_it_is_a_support_value_or_a_serial_number(string label, string expected)
    {
        BinaryTree tree = DrawableResult.Tree(4, size => size / 2);
        tree.Nodes[1] = tree.Nodes[1] with { Label = label };
        Assert.Equal(expected, NodeNamer.Name(tree, Features("|||"), [])[0].Left);
    }

    [Theory]
    [InlineData("Clade I", "Clade I")]
    [InlineData("f__F", "A (t0 + 1 more)")]
    public void Within_a_taxon_a_label_is_used_only_if_it_says_more(string label, string expected)
    {
        BinaryTree tree = DrawableResult.Tree(4, size => size / 2);
        tree.Nodes[1] = tree.Nodes[1] with { Label = label };
        Assert.Equal(expected, NodeNamer.Name(tree, Features("F;A|F;A|F;A|F;A"), Ranks)[0].Left);
    }

    [Theory]
    [InlineData("TACGTAGGGGGCAAGCGTTATCCGGATTTACTGGGT", "GTAAAGGGAGCGTAGACGGTGTGGCAAGTCTGA")]
    [InlineData("4b5eeb300368260019c1", "bc7a3c718fc")]
    [InlineData("a very long name of a feature, in which ", " is the only part that differs")]
    public void Long_ids_become_short_and_stay_distinct(string head, string tail)
    {
        string letters = head[0] == '4' ? "ac" : "AC";
        (string left, string right) = Name([.. letters.Select(letter => new FeatureSummary { Id = head + letter + tail, ReadCount = 1 })])[0];
        Assert.NotEqual(left, right);
        Assert.InRange(left.Length, 6, 47);
    }

    [Fact]
    public void The_two_sides_never_share_a_name() => Gen.Select(Gen.Int[0, 2], Gen.Int[0, 3], Gen.Long[0, 1000]).Array[2, 30].Sample(
        tips =>
        {
            FeatureSummary[] features =
                [.. tips.Select((tip, i) => new FeatureSummary { Id = $"t{i}", ReadCount = tip.Item3, Lineage = [$"F{tip.Item1}", $"G{tip.Item2}"] })];
            Assert.All(Name(features), names => Assert.NotEqual(names.Left, names.Right));
        },
        seed: "0000000000001",
        threads: 1);

    [Fact]
    public void A_tree_may_be_100000_deep() => Assert.Equal("F99999", DrawableResult.Ladder(100_001).Nodes[^1].LeftName.Split('(', ')')[1]);

    private static FeatureSummary[] Features(string lineages) =>
        [.. lineages.Split('|').Select((lineage, i) =>
            new FeatureSummary { Id = $"t{i}", ReadCount = 10, Lineage = lineage == "" ? null : lineage.Split(';') })];

    private static (string Left, string Right)[] Name(FeatureSummary[] features) =>
        NodeNamer.Name(DrawableResult.Tree(features.Length, size => size / 2), features, Ranks);
}
