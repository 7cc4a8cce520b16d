using Bgcr.Core.Specs;
using Bgcr.TestSupport;

namespace Bgcr.Benchmarks;

/// <summary>The real studies that are timed.</summary>
internal static class Cases
{
    /// <summary>American Gut's diet cohort: fruit, with the other 12 covariates.</summary>
    public static AnalysisSpec Main { get; } = new()
    {
        Table = SharedData.PathOf("data/american-gut/table.tsv"),
        Tree = SharedData.PathOf("data/american-gut/tree.nwk"),
        Metadata = SharedData.PathOf("data/american-gut/metadata.tsv"),
        Where = ["diet_cohort=yes"],
        Group = "fruit",
        Covariates = ["sex", "diabetes", "ibd", "antibiotics", "probiotics", "alcohol", "dairy", "meat_eggs", "seafood", "sweets", "vegetables", "whole_grain"],
    };

    public static AnalysisSpec Crohns { get; } = new()
    {
        Table = SharedData.PathOf("data/crohns-qiita-2538/table.qza"),
        Tree = SharedData.PathOf("data/crohns-qiita-2538/sepp-insertion-tree.qza"),
        Metadata = SharedData.PathOf("data/crohns-qiita-2538/metadata.tsv"),
        Taxonomy = SharedData.PathOf("data/crohns-qiita-2538/taxonomy.qza"),
        Group = "ibd",
        Covariates = ["age", "sex"],
    };

    public static string[] DietBatch => [Repository.PathOf("examples/american-gut/diet.json"), .. FileFlags(Main)];

    public static string[] Flags(this AnalysisSpec spec) =>
    [
        .. FileFlags(spec), "--group", spec.Group!, "--covariates", string.Join(',', spec.Covariates),
        .. spec.Where.SelectMany(condition => new[] { "--where", condition }),
    ];

    private static string[] FileFlags(AnalysisSpec spec) =>
        ["--table", spec.Table!, "--tree", spec.Tree!, "--metadata", spec.Metadata!, .. spec.Taxonomy is { } taxonomy ? new[] { "--taxonomy", taxonomy } : []];
}
