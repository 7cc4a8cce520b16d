using Bgcr.Core;
using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.TestSupport;

/// <summary>Results with made-up numbers, on a tree of any shape and size, for the tests of what is drawn and said.</summary>
internal static class DrawableResult
{
    public const string Hostile = "</script><b>=1+1 & \"it's\" <!--\u001b[31m";

    private const int SamplesPerGroup = 4;

    /// <summary>A tree whose every node has <paramref name="leftSize"/>(its tips) tips on the left.</summary>
    public static BinaryTree Tree(int tipCount, Func<int, int> leftSize)
    {
        List<TreeNode> nodes = [];
        Stack<(int Parent, int First, int End)> pending = new([(-1, 0, tipCount)]);
        while (pending.TryPop(out (int Parent, int First, int End) clade))
        {
            (int index, int split) = (nodes.Count, clade.First + leftSize(clade.End - clade.First));
            int left = split - clade.First > 1 ? index + 1 : -1;
            int right = clade.End - split > 1 ? index + split - clade.First : -1;
            nodes.Add(new TreeNode(clade.Parent, left, right, clade.First, split, clade.End));
            if (right >= 0)
            {
                pending.Push((index, split, clade.End));
            }

            if (left >= 0)
            {
                pending.Push((index, clade.First, split));
            }
        }

        return new BinaryTree([.. nodes]);
    }

    public static AnalysisResult Balanced(int tipCount, params int[] reported) => Of(Tree(tipCount, size => size / 2), reported);

    public static AnalysisResult Ladder(int tipCount, params int[] reported) => Of(Tree(tipCount, _ => 1), reported);

    /// <summary>Every kind of text that a user can supply is <see cref="Hostile"/>.</summary>
    public static AnalysisResult WithHostileText()
    {
        AnalysisResult result = Of(Tree(6, size => size / 2), [0, 1], tip => $"{Hostile}{tip}", [Hostile + "A", Hostile + "B"]);
        return result with
        {
            Features = [.. result.Features.Select(feature => feature with { Lineage = [Hostile] })],
            Nodes = [.. result.Nodes.Select(node => node with { LeftName = Hostile, RightName = Hostile })],
            Warnings = [new Warning(Hostile, Hostile)],
            Covariates = [new CovariateSummary { Name = Hostile, Levels = [new LevelCounts { Name = Hostile, SampleCounts = [1, 2] }] }],
            Dropped = [new Dropped { Kind = "samples", Code = "missing", Reason = Hostile, Count = 1, ReadCount = 1, Examples = [Hostile] }],
            Provenance = new Provenance
            {
                Version = Product.Version,
                Spec = new AnalysisSpec { Name = Hostile, Group = Hostile, Where = [Hostile] },
                Inputs = [new InputRecord { Role = "table", Name = Hostile, Format = "tsv", Bytes = 1, Sha256 = "00" }],
            },
        };
    }

    /// <summary>Tips are F0, F1, ..., four to a genus. Each reported node has a PMAP of 0.97, and each node a ratio of 1.8 (1.4 to 2.3).</summary>
    public static AnalysisResult Of(BinaryTree tree, int[] reported, Func<int, string>? idOf = null, string[]? groups = null)
    {
        groups ??= ["A", "B"];
        string[] ranks = ["genus"];
        FeatureSummary[] features =
        [
            .. Enumerable.Range(0, tree.Nodes.Length + 1).Select(tip =>
                new FeatureSummary { Id = idOf?.Invoke(tip) ?? $"F{tip}", ReadCount = 100, BranchLength = 0.5, Lineage = [$"Genus{tip / 4}x"] }),
        ];
        (string Left, string Right)[] names = NodeNamer.Name(tree, features, ranks);
        int sampleCount = SamplesPerGroup * groups.Length;
        return new AnalysisResult
        {
            FormatVersion = Product.FormatVersion,
            Warnings = [],
            Provenance = new Provenance { Version = Product.Version, Spec = new AnalysisSpec { Group = "diet", Tree = "tree.nwk" }, Inputs = [] },
            SampleCount = sampleCount,
            FeatureCount = features.Length,
            ReadCount = 100L * features.Length,
            Groups = [.. groups.Select(name => new GroupSummary { Name = name, SampleCount = SamplesPerGroup, MedianDepth = 1000 })],
            Covariates = [],
            Pjap = 0.98,
            LogNullProbability = Math.Log(0.02),
            PjapBcr = 0.9,
            Prjap = 0.5,
            LogBayesFactor = Math.Log(49),
            Evidence = EvidenceGrade.Strong,
            LogMarginalLikelihood = -100,
            Alpha = -4,
            Tau = 2,
            Kappa = 0,
            TauPosterior = new TauPosterior { TauMax = 6, Mean = 2.5, LogBayesFactor = 2, Grid = [0, 2, 6], Density = [0, 1 / 3.0, 0] },
            Decision = new Decision
            {
                RejectNull = true,
                PjapThreshold = 0.5,
                PmapThreshold = 0.5,
                ReportedCount = reported.Length,
                ExpectedFalseDiscoveries = 0.03 * reported.Length,
                ExpectedFalseNegatives = 0.1,
            },
            Dropped = [],
            Nodes = [.. tree.Nodes.Select((node, index) => Node(index, node, features, names[index], reported.Contains(index), groups.Length))],
            Ranks = ranks,
            Features = features,
            Samples = [.. Enumerable.Range(0, sampleCount).Select(i => new SampleSummary { Id = $"S{i}", Group = i / SamplesPerGroup, Depth = 900 + (50 * i) })],
        };
    }

    private static NodeResult Node(
        int index, TreeNode node, FeatureSummary[] features, (string Left, string Right) names, bool reported, int groupCount) => new()
        {
            Id = BinaryTree.IdOf(index),
            Parent = node.Parent < 0 ? null : BinaryTree.IdOf(node.Parent),
            LeftTip = features[node.FirstTip].Id,
            RightTip = features[node.SplitTip].Id,
            FirstFeature = node.FirstTip,
            LeftFeatureCount = node.SplitTip - node.FirstTip,
            RightFeatureCount = node.EndTip - node.SplitTip,
            LeftName = names.Left,
            RightName = names.Right,
            BranchLength = node.Parent < 0 ? null : 0.25,
            Synthetic = false,
            LogM0 = -10,
            LogM1 = reported ? -4 : -12,
            LogBayesFactor = reported ? 6 : -2,
            Pmap = reported ? 0.97 : 0.01,
            PmapBcr = reported ? 0.4 : 0.02,
            QValue = reported ? 0.03 : 0.9,
            Reported = reported,
            Effect = Math.Log(1.8),
            EffectSd = 0.13,
            EffectLower = Math.Log(1.4),
            EffectUpper = Math.Log(2.3),
            Converged = true,
            Shares = [.. Enumerable.Repeat(new ShareSummary { SampleCount = SamplesPerGroup, Quantiles = [0, 0.2, 0.4, 0.6, 1] }, groupCount)],
            SampleShares = reported ? new SampleShares { Samples = [0, 1, 2, 4, 7], Shares = [0, 0.2, 0.4, 0.6, 1] } : null,
        };
}
