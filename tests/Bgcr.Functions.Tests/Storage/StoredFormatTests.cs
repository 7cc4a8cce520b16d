using Bgcr.Core.Analyses;
using Bgcr.Core.Data;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Work;
using Bgcr.Formats.Reading;
using Bgcr.Formats.Specs;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Steps;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Tests.Storage;

/// <summary>What one release has stored, every later one must read. The files in Format1 must not change once it is released.</summary>
public sealed class StoredFormatTests
{
    private const string Table =
        "id\ta\tb\tc\td\te\tf\tg\th\nx\t9\t14\t11\t7\t310\t420\t380\t290\n" +
        "y\t20\t17\t25\t22\t90\t150\t0\t120\nz\t5\t0\t8\t3\t40\t70\t60\t20\n";
    private const string Metadata = "id\tdiet\tage\na\tlow\t31\nb\tlow\t45\nc\tlow\t52\nd\tlow\t28\ne\thigh\t39\nf\thigh\t61\ng\thigh\t33\nh\thigh\t47\n";

    [Fact]
    public void An_analysis_in_format_1_still_gives_its_answer()
    {
        const string Keys = """ "group": "diet", "covariates": ["age"], "permutations": 20, "selectCovariates": true """;
        Job stored = StoredJob("analysis-job.json", Keys);
        Assert.Equal(4, stored.Workloads.Count);

        AnalysisResult expected = (AnalysisResult)Run(Plan(Keys)), actual = (AnalysisResult)Run(stored);
        Assert.Equal(expected.LogBayesFactor, actual.LogBayesFactor, 1e-9);
        Assert.Equal(expected.Nodes.Select(node => node.Pmap), actual.Nodes.Select(node => node.Pmap), (one, other) => Math.Abs(one - other) < 1e-9);
        Assert.Equivalent(expected.Samples, actual.Samples, strict: true);
    }

    [Fact]
    public void A_simulation_in_format_1_still_runs()
    {
        const string Keys = """ "simulation": { "rounds": 3 } """;
        Assert.Equivalent(Run(Plan(Keys)).Provenance.Spec, Run(StoredJob("simulation-job.json", Keys)).Provenance.Spec, strict: true);
    }

    [Fact]
    public void A_record_in_format_1_still_opens()
    {
        AnalysisRecord record = StoredJson.Deserialize<AnalysisRecord>(File.ReadAllBytes(PathOf("record.json")));
        Assert.Equal((AnalysisState.Succeeded, "lab/diet.bgcr.json", 59), (record.Status.State, record.Status.Upload, record.Status.NodesTotal));
        Assert.Equal("result.json", record.Status.Files![0].Name);
        Assert.NotNull(record.Status.Verdict);
        Assert.Contains("table.tsv", record.Inputs!);
    }

    [Fact]
    public void Doubles_keep_every_bit()
    {
        double[] values = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0, double.Epsilon, double.MaxValue, 0.1 + 0.2, Math.PI];
        long[] bits = [.. values.Select(BitConverter.DoubleToInt64Bits)];
        Assert.Equal(bits, StoredJson.Deserialize<double[]>(StoredJson.Serialize(values)).Select(BitConverter.DoubleToInt64Bits));
        Assert.Equal(bits, BinaryBlob.UnpackOutput(BinaryBlob.PackOutput(values)).ToArray().Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void A_node_set_is_laid_out_so_that_a_range_can_be_read_alone()
    {
        byte[][] nodes = [[7], [], [8, 9]];
        using MemoryStream blob = new();
        BinaryBlob.WriteNodeSet(blob, nodes);

        Assert.Equal([.. "BGCR"u8, 1, 0, 0, 0, 1, 0, 0, 0, 7, 0, 0, 0, 0, 2, 0, 0, 0, 8, 9], blob.ToArray());
        blob.Position = BinaryBlob.NodeOffsets(nodes)[1];
        Assert.Equal(nodes[1..], BinaryBlob.ReadNodes(blob, 2));
    }

    [Fact]
    public void A_blob_of_a_later_format_is_refused_and_not_guessed_at()
    {
        Assert.Throws<NotSupportedException>(() => StoredJson.Deserialize<int>("""{"formatVersion":2,"content":1}"""u8));
        Assert.Throws<NotSupportedException>(() => BinaryBlob.UnpackOutput([.. "BGCR"u8, 2, 0, 0, 0]).Length);
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Bgcr.Functions.Tests/Storage/Format1/{name}");

    private static Result Run(Job job) => LocalRunner.Run(job, threads: 1, progress: null, Cancellation);

    private static Job StoredJob(string name, string keys)
    {
        if (!File.Exists(PathOf(name)))
        {
            File.WriteAllBytes(PathOf(name), [.. StoredJson.Serialize(Plan(keys)), (byte)'\n']);
            Assert.Fail($"{name} was missing, and has been written in the present format.");
        }

        return StoredJson.Deserialize<Job>(File.ReadAllBytes(PathOf(name)));
    }

    private static Job Plan(string keys)
    {
        Dictionary<string, string> files = new() { ["table"] = Table, ["metadata"] = Metadata, ["tree"] = "((x,y),z);" };
        string json = $$"""{ "table": "table", "metadata": "metadata", "tree": "tree", {{keys}} }""";
        AnalysisSpec spec = SpecReader.Read(BinaryData.FromString(json), "spec").Comparisons[0];
        Dataset dataset = DatasetReader.Read(spec, name => BinaryData.FromString(files[name]).ToStream(), Cancellation);
        return JobPlanner.Plan(dataset, spec, Cancellation);
    }
}
