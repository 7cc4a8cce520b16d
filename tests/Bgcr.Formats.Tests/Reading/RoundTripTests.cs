using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Trees;

namespace Bgcr.Formats.Tests.Reading;

/// <summary>Seeded random trees and tables, written by the simplest possible writers and read back.</summary>
public class RoundTripTests
{
    private const int Rounds = 500;
    private static readonly string[] Awkward = ["", "", "_", " x", "'", "\"", ",", ";", ":", "(", ")", "[", "]", "\tx", "é", "菌", "#", "-1.0"];

    [Fact]
    public void Newick_round_trips()
    {
        for (int round = 0; round < Rounds; round++)
        {
            SeededRandom random = new(1, "newick", round);
            Phylogeny tree = RandomTree(random, () => random.Next(4) == 0 ? double.NaN : (random.NextDouble() - 0.1) * Math.Pow(10, random.Next(-9, 9)));
            string Spell(string label) => Pick(random, ["", " ", "\r\n", "[a, (comment)]"])
                + (label.Any("(),:;[".Contains) || random.Next(2) == 0 ? $"'{label.Replace("'", "''")}'" : label);

            Phylogeny read = ((Bytes)(tree.Newick(Spell) + ";")).ReadAs(InputRole.Tree, TreeReader.Parse).Tree;

            Assert.Equal(tree.Parents, read.Parents);
            Assert.Equal(tree.Labels, read.Labels);
            Assert.Equal(tree.Lengths, read.Lengths);
        }
    }

    [Fact]
    public void Midpoint_rooting_keeps_every_distance_and_halves_the_longest()
    {
        for (int round = 0; round < Rounds; round++)
        {
            SeededRandom random = new(1, "rooting", round);
            Phylogeny tree = RandomTree(random, () => random.Next(1, 5));

            Phylogeny? rooted = MidpointRooting.Root(tree);

            Assert.NotNull(rooted);
            Dictionary<(string?, string?), double> distances = Distances(tree);
            Assert.Equal(distances, Distances(rooted));
            Assert.Equal(distances.Values.Max() / 2, Tips(rooted).Max(tip => Ancestry(rooted, tip).Sum(node => rooted.Lengths[node])));
            Assert.Equal(2, rooted.Parents.Count(parent => parent == 0));
            Assert.Equal(rooted.Parents, ((Bytes)rooted.Newick(_ => "x")).ReadAs(InputRole.Tree, TreeReader.Parse).Tree.Parents);
        }
    }

    [Fact]
    public void Tables_round_trip()
    {
        for (int round = 0; round < Rounds; round++)
        {
            SeededRandom random = new(1, "table", round);
            string[] features = [.. Enumerable.Range(0, random.Next(2, 40)).Select(index => $"f{index}{Pick(random, Awkward)}")];
            string[] samples = [.. Enumerable.Range(0, random.Next(2, 40)).Select(index => $"s{index}{Pick(random, Awkward)}")];
            long[][] counts = [.. features.Select(_ => samples.Select(_ => random.Next(3) == 0 ? random.NextInt64(1L << random.Next(1, 40)) : 0).ToArray())];
            bool transposed = random.Next(2) == 0;
            (string[] rows, string[] columns) = transposed ? (samples, features) : (features, samples);
            (string delimiter, string lineEnd, string point) = (Pick(random, ["\t", ",", ";"]), Pick(random, ["\n", "\r\n", "\r"]), Pick(random, ["", ".0"]));
            string Line(IEnumerable<string> cells) => string.Join(delimiter, cells) + lineEnd;
            Bytes table = Line([.. Pick<string[]>(random, [[], [""], ["x"]]), .. columns.Select(Quote)]) + string.Concat(rows.Select((id, row) =>
                Line([Quote(id), .. columns.Select((_, column) => (transposed ? counts[column][row] : counts[row][column]) + point)])));

            Dataset dataset = new Given(random.Next(4) == 0 ? table.Gzipped() : table)
            {
                Metadata = Line(["id", "group"]) + string.Concat(samples.Reverse().Select(id => Line([Quote(id), "a"]))),
            }.Read();

            Assert.Equal(samples, dataset.Table.SampleIds);
            Assert.Equal(
                string.Join("; ", features.Select((id, feature) =>
                    id + ":" + string.Concat(samples.Zip(counts[feature]).Where(cell => cell.Second > 0).Select(cell => $" {cell.First}={cell.Second}")))),
                dataset.Cells());
        }
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static string Quote(string id) => id.All(char.IsLetterOrDigit) ? id : $"\"{id.Replace("\"", "\"\"")}\"";

    private static Phylogeny RandomTree(Random random, Func<double> length)
    {
        List<int> parents = [];
        void Grow(int parent, int depth)
        {
            int node = parents.Count;
            parents.Add(parent);
            for (int children = depth == 0 ? random.Next(2, 4) : depth < 4 && random.Next(2) == 0 ? random.Next(1, 4) : 0; children > 0; children--)
            {
                Grow(node, depth + 1);
            }
        }

        Grow(-1, 0);
        return new Phylogeny([.. parents], [.. parents.Select((_, node) => $"n{node}{Pick(random, Awkward)}")], [.. parents.Select(_ => length())]);
    }

    private static IEnumerable<int> Tips(Phylogeny tree) => Enumerable.Range(0, tree.Parents.Length).Where(tree.IsTip);

    private static HashSet<int> Ancestry(Phylogeny tree, int node) => node == 0 ? [] : [node, .. Ancestry(tree, tree.Parents[node])];

    private static Dictionary<(string?, string?), double> Distances(Phylogeny tree) => Tips(tree).SelectMany(one => Tips(tree).Select(other =>
    {
        HashSet<int> path = Ancestry(tree, one);
        path.SymmetricExceptWith(Ancestry(tree, other));
        return ((tree.Labels[one], tree.Labels[other]), path.Sum(node => tree.Lengths[node]));
    })).ToDictionary();
}
