using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Trees;

namespace Bgcr.Formats.Tests.Reading;

/// <summary>Other projects' test trees, against the readings of DendroPy and ape.</summary>
public class PublicTreeFileTests
{
    [Theory]
    [InlineData("newick/apos.nw", 1, 6, 3, "al'Thor", "Tel'Aran'Rhiod", "'many''apos'")]
    [InlineData("newick/comments.nw", 7, 5, 3, "Homo", "Pan", "Gorilla")]
    [InlineData("newick/slash_and_space.nw", 1, 13, 12, "B/Washington/05/2009 gi_255529494 gb_GQ451489")]
    [InlineData("newick/single_node.nw", 1, 1, 0, "Gorilla")]
    [InlineData("newick/tiny_lengths.nw", 1, 2, 1, "Bacillus anthracis str. A0465, unfinished sequence")]
    [InlineData("newick/numID.nw", 1, 4, 3, "01", "02", "03")]
    [InlineData("newick/forest.nw", 5, 11, 7, "Pandion", "Buteo", "Aquila")]
    [InlineData("newick/edged_root.nw", 1, 5, 4, "Btar", "Cfam", "Hsap")]
    [InlineData("newick/nolbl_ingrp.nw", 1, 5, 3)]
    [InlineData("newick/bs.nw", 1, 9, 7, "A", "B", "C")]
    [InlineData("newick/tetrapoda_pure_topol.nw", 1, 14, 13)]
    [InlineData("newick/catarrhini.nw", 1, 10, 9, "Gorilla", "Pan", "Homo")]
    [InlineData("newick/ByteOrderMarkFile.nwk", 1, 3, 2, "中", "国", "话")]
    [InlineData("newick/int_node_labels.nwk", 1, 28, 27)]
    [InlineData("newick/ADH.nhx", 1, 8, 4)]
    [InlineData("newick/RAxML_bipartitionsBranchLabels.H3", 1, 64, 62, "A_Hokkaido_M1_2014_H3N2_2014", "A_Czech_Republic_1_2014_H3N2_2014")]
    [InlineData("newick/placement.newick", 1, 200, 198, "128", "63", "34")]
    [InlineData("newick/gg13-5-73.tree.gz", 1, 267, 266, "4366536", "4312504", "256207")]
    [InlineData("nexus/bird_orders.nex", 1, 23, 22, "Struthioniformes", "Tinamiformes", "Craciformes")]
    [InlineData("nexus/curated-with-translate-block-and-internal-taxa.nex", 3, 8, 7, "i", "j", "k")]
    [InlineData("nexus/multitreeblocks2.nex", 4, 4, 3, "x2.1", "x2.2", "x2.3")]
    [InlineData("nexus/primates.beast.mcct.meanh.tre", 1, 12, 11, "Macaca_fuscata", "M_mulatta", "M_fascicularis")]
    [InlineData("nexus/pythonidae.mb.con", 2, 33, 30, "Xenopeltis_unicolor", "Candoia_aspera", "Loxocemus_bicolor")]
    [InlineData("qza/polytomy.qza", 1, 5, 3)]
    [InlineData("qza/tree.qza", 1, 447, 445)]
    [InlineData("qza/rooted_tree.qza", 1, 447, 446)]
    [InlineData("../mothur-miseq-sop/final.phylip.tre.gz", 1, 2425, 2424)]
    public void A_tree_has_its_known_shape(string path, int trees, int tipCount, int innerCount, params string[] firstTips)
    {
        (Phylogeny tree, _, int treeCount) = Bytes.Shared(path).ReadAs(InputRole.Tree, TreeReader.Parse);
        string?[] tips = [.. tree.Labels.Where((_, node) => tree.IsTip(node))];

        Assert.Equal((trees, tipCount, innerCount), (treeCount, tips.Length, tree.Parents.Length - tips.Length));
        Assert.Equal(firstTips, tips[..firstTips.Length]);
    }

    [Theory]
    [InlineData("newick/not-tree.nwk", "not a tree")]
    [InlineData("newick/ADH.nhx", "repeats")]
    [InlineData("newick/tetrapoda_pure_topol.nw", "0 named tips")]
    [InlineData("qza/representative_sequences.qza", "FeatureData[Sequence]")]
    public void A_tree_that_cannot_serve_is_refused(string path, string words)
    {
        InputException error = (Given.Clean with { Tree = Bytes.Shared(path) }).IsRefused(words);

        Assert.Equal("tree", error.File);
    }

    [Fact]
    public void The_midpoint_is_the_one_that_QIIME_2_finds()
    {
        Dictionary<string, double> ours = TipDepths("qza/tree.qza");

        Assert.All(TipDepths("qza/rooted_tree.qza"), tip => Assert.Equal(tip.Value, ours[tip.Key], 1e-9));
    }

    private static Dictionary<string, double> TipDepths(string path)
    {
        Phylogeny tree = Bytes.Shared(path).ReadAs(InputRole.Tree, TreeReader.Read);
        double Depth(int node) => node == 0 ? 0 : tree.Lengths[node] + Depth(tree.Parents[node]);
        return Enumerable.Range(0, tree.Parents.Length).Where(tree.IsTip).ToDictionary(tip => tree.Labels[tip] ?? "", Depth);
    }
}
