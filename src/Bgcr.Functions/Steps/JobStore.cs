using System.Globalization;
using Azure;
using Bgcr.Core.Work;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Steps;

/// <summary>The blobs of one comparison in its analysis's scratch folder.</summary>
internal sealed class JobStore(BlobFolder scratch, int comparison)
{
    private const string PlanName = "plan.json";
    private const string CombinerName = "combiner.json";
    private const string OutcomeName = "outcome.json";
    private const string OutputsFolder = "outputs";

    private readonly BlobFolder job = scratch.Subfolder($"jobs/{comparison}");
    private readonly BlobFolder outputs = scratch.Subfolder($"{OutputsFolder}/{comparison}");

    /// <summary>Counts the finished cells of all comparisons from their outputs' names, so that a repeated activity is never counted twice.</summary>
    public static async Task<long> CountDoneCellsAsync(BlobFolder scratch, CancellationToken cancellation) =>
        await scratch.Subfolder(OutputsFolder).ListAsync(cancellation)
            .Select(name => long.Parse(name.AsSpan(name.LastIndexOf('-') + 1), CultureInfo.InvariantCulture))
            .AggregateAsync(0L, (sum, cells) => sum + cells, cancellation);

    /// <summary>Stores a job, its plan last, and gives the plan that stands. Outputs belong to a plan, so the first one is never replaced.</summary>
    public async Task<JobPlan> SaveAsync(Job content, JobPlan plan, CancellationToken cancellation)
    {
        await Task.WhenAll([
            .. content.NodeSets.Select((nodes, set) => job.WriteAsync(NodeSetName(set), null, blob => BinaryBlob.WriteNodeSet(blob, nodes), cancellation)),
            .. content.Workloads.Select((workload, index) => job.WriteDocumentAsync(WorkloadName(index), workload, cancellation)),
            job.WriteDocumentAsync(CombinerName, content.Combiner, cancellation),
        ]);
        return await job.TryReplaceAsync(PlanName, StoredJson.Serialize(plan), null, cancellation) ? plan : await ReadPlanAsync(cancellation);
    }

    public Task<JobPlan?> FindPlanAsync(CancellationToken cancellation) => FindAsync<JobPlan>(PlanName, cancellation);

    public Task<JobPlan> ReadPlanAsync(CancellationToken cancellation) => job.ReadDocumentAsync<JobPlan>(PlanName, cancellation);

    public Task<Workload> ReadWorkloadAsync(int index, CancellationToken cancellation) =>
        job.ReadDocumentAsync<Workload>(WorkloadName(index), cancellation);

    public Task<Combiner> ReadCombinerAsync(CancellationToken cancellation) => job.ReadDocumentAsync<Combiner>(CombinerName, cancellation);

    /// <summary>Downloads the nodes of one item and no others.</summary>
    public async Task<byte[][]> ReadNodesAsync(int set, PlannedItem item, CancellationToken cancellation)
    {
        ReadOnlyMemory<byte> range = await job.ReadAsync(NodeSetName(set), cancellation, new HttpRange(item.Offset, item.Length));
        await using Stream nodes = BinaryData.FromBytes(range).ToStream();
        return BinaryBlob.ReadNodes(nodes, item.Work.NodeCount);
    }

    public byte[][] ReadNodeSet(int set, int count, CancellationToken cancellation)
    {
        using Stream blob = job.OpenRead(NodeSetName(set), cancellation);
        return BinaryBlob.ReadNodeSet(blob, count);
    }

    public async Task<bool> HasOutputAsync(JobPlan plan, int item, CancellationToken cancellation) =>
        await outputs.FindAsync(OutputName(plan, item), cancellation) is not null;

    public Task WriteOutputAsync(JobPlan plan, int item, double[] output, CancellationToken cancellation) =>
        outputs.WriteAsync(OutputName(plan, item), BinaryBlob.PackOutput(output), cancellation);

    public async Task<CellGrid[]> ReadOutputsAsync(JobPlan plan, CancellationToken cancellation)
    {
        Workload[] workloads = await Task.WhenAll(Enumerable.Range(0, plan.WorkloadCount).Select(index => ReadWorkloadAsync(index, cancellation)));
        CellGrid[] grids = [.. workloads.Select(workload => new CellGrid(workload, plan.NodeCounts[workload.NodeSet]))];
        ParallelOptions options = new() { MaxDegreeOfParallelism = BlobFolder.Parallelism, CancellationToken = cancellation };
        await Parallel.ForAsync(0, plan.Items.Length, options, async (item, token) =>
        {
            ReadOnlyMemory<byte> blob = await outputs.ReadAsync(OutputName(plan, item), token);
            WorkItem work = plan.Items[item].Work;
            grids[work.Workload].Place(work, BinaryBlob.UnpackOutput(blob.Span));
        });
        return grids;
    }

    public Task WriteOutcomeAsync(ComparisonOutcome outcome, CancellationToken cancellation) => job.WriteDocumentAsync(OutcomeName, outcome, cancellation);

    public Task<ComparisonOutcome?> FindOutcomeAsync(CancellationToken cancellation) => FindAsync<ComparisonOutcome>(OutcomeName, cancellation);

    private static string NodeSetName(int set) => $"nodes-{set}.bin";

    private static string WorkloadName(int index) => $"workload-{index}.json";

    private static string OutputName(JobPlan plan, int item) => $"{item}-{plan.Items[item].CellCount()}";

    private async Task<T?> FindAsync<T>(string name, CancellationToken cancellation)
        where T : class =>
        await job.TryReadAsync(name, cancellation) is { } blob ? StoredJson.Deserialize<T>(blob.Content) : null;
}
