using System.Buffers;
using Bgcr.Core.Results;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Trees;

/// <summary>The analysed tree in Newick. Internal nodes are labelled with their ids, and carry their numbers in NHX comments.</summary>
internal static class AnnotatedNewick
{
    private static readonly SearchValues<char> Reserved = SearchValues.Create("()[]':;, \t\r\n\"");

    public static void Write(TextWriter writer, ResultTree tree)
    {
        int[] childrenWritten = new int[tree.Nodes.Count];
        int[] path = new int[tree.Nodes.Count];
        for (int depth = 0; depth >= 0;)
        {
            int node = path[depth];
            int step = childrenWritten[node]++;
            writer.Write("(,)"[step]);
            if (step == 2)
            {
                WriteNode(writer, tree.Nodes[node]);
                depth--;
                continue;
            }

            int child = step == 0 ? tree.Left(node) : tree.Right(node);
            if (child >= 0)
            {
                path[++depth] = child;
                continue;
            }

            FeatureSummary feature = tree.Result.Features[~child];
            writer.Write(Quote(feature.Id));
            WriteLength(writer, feature.BranchLength);
        }

        writer.Write(";\n");
    }

    private static void WriteNode(TextWriter writer, NodeResult node)
    {
        writer.Write(node.Id);
        WriteLength(writer, node.BranchLength);
        writer.Write($"[&&NHX:pmap={Numbers.Fixed(node.Pmap, 6)}:pmapBcr={Numbers.Fixed(node.PmapBcr, 6)}:effect={Numbers.Fixed(node.Effect, 6)}");
        writer.Write(node.Reported ? ":reported=1]" : ":reported=0]");
    }

    private static void WriteLength(TextWriter writer, double? length)
    {
        if (length is double value)
        {
            writer.Write(':');
            writer.Write(Numbers.Exact(value));
        }
    }

    private static string Quote(string id) =>
        !id.AsSpan().ContainsAny(Reserved) ? id : $"'{id.Replace("'", "''", StringComparison.Ordinal)}'";
}
