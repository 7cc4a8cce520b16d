using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>
/// The kernel is compiled at run time for this machine's vectors, which takes as long as a small study's fits.
/// Fitting a toy node on a spare core while the files are read gets that out of the way.
/// </summary>
internal static class FitWarmUp
{
    public static void Run()
    {
        byte[] node = NodeCounts.Pack([900, 700, 5, 0], [3, 40, 800, 600]);
        Design design = new([], [0, 1, 0, 1], 2);
        new NodeFitter(NodeModel.Of(new AnalysisSpec())).Fit(node, design);
    }
}
