using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Preparation;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Formats.Reading;

namespace Bgcr.Benchmarks;

/// <summary>A study as the fits see it.</summary>
internal sealed record PreparedCase(NodeModel Model, Design Design, byte[][] Nodes)
{
    public static Dataset Read(AnalysisSpec spec) => DatasetReader.Read(spec, File.OpenRead, CancellationToken.None);

    public static PreparedCase Of(AnalysisSpec spec)
    {
        Study study = StudyPreparer.Prepare(Read(spec), spec, CancellationToken.None);
        return new(NodeModel.Of(spec), study.Design, PackedNodes.Of(study.Counts, study.Tree));
    }

    /// <summary>The indexes of about this many nodes, evenly spaced through the tree.</summary>
    public int[] Sample(int count)
    {
        int stride = Math.Max(1, Nodes.Length / count);
        return [.. Enumerable.Range(0, Nodes.Length).Where(node => node % stride == stride / 2)];
    }
}
