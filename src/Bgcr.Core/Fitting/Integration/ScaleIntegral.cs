namespace Bgcr.Core.Fitting.Integration;

/// <summary>Integrates one scale, nu or the subjects' sd, out of a node's evidence. Nesting it integrates several.</summary>
internal static class ScaleIntegral
{
    /// <summary>
    /// The doubt measures the interpolant through half the points. Convergence is geometric, so the error of the whole is about its square.
    /// </summary>
    private const double Tolerance = 0.01;

    /// <summary>An integrand with a jump never meets the tolerance cheaply; past this doubt, about Laplace's own error, the node is flagged.</summary>
    private const double FlaggedDoubt = 0.05;

    private const int MaxRefinements = 24;

    /// <param name="integrand">The evidence at each value of the scale.</param>
    /// <param name="prior">The scale's prior.</param>
    /// <param name="start">A guess at the coefficients' mode.</param>
    /// <param name="rough">Returns the height of the peak alone, which is enough to guide an outer integral's search.</param>
    public static Evidence Of(Integrand integrand, ScalePrior prior, double[] start, bool rough = false)
    {
        IntegrandTrace trace = new(integrand, prior, start);
        if (prior.GridPoints is { } count)
        {
            return MeanOverGrid(trace, prior, count);
        }

        PeakSearch.Explore(trace, prior);
        return rough ? trace.Highest.Evidence with { LogValue = trace.Highest.Height } : Adaptive(trace);
    }

    private static Evidence Adaptive(IntegrandTrace trace)
    {
        List<Panel> panels = [];
        foreach ((double lower, double upper) in PeakSearch.Windows(trace))
        {
            panels.Add(new Panel(trace, lower, upper, Panel.FirstDegree));
        }

        for (int refinements = 0; ; refinements++)
        {
            double logTotal = double.NegativeInfinity;
            foreach (Panel panel in panels)
            {
                logTotal = LogSpace.Add(logTotal, panel.LogMass);
            }

            (Panel worst, double worstDoubt, double doubt) = (panels[0], 0, 0);
            foreach (Panel panel in panels)
            {
                double share = panel.RelativeDoubt * Math.Exp(panel.LogMass - logTotal);
                (worst, worstDoubt) = share > worstDoubt ? (panel, share) : (worst, worstDoubt);
                doubt += share;
            }

            if (doubt < Tolerance || refinements == MaxRefinements)
            {
                Mixture mixture = new(trace.Highest);
                foreach (Panel panel in panels)
                {
                    for (int i = 0; i < panel.Points.Length; i++)
                    {
                        mixture.Add(panel.Points[i], panel.Weights[i] * Math.Exp(panel.LogMass - logTotal));
                    }
                }

                return mixture.ToEvidence(logTotal, doubt < FlaggedDoubt);
            }

            panels.Remove(worst);
            panels.AddRange(Refine(trace, worst));
        }
    }

    private static Panel[] Refine(IntegrandTrace trace, Panel panel)
    {
        double middle = (panel.Lower + panel.Upper) / 2;
        return panel.Degree < Panel.LastDegree
            ? [new(trace, panel.Lower, panel.Upper, 2 * panel.Degree)]
            : [new(trace, panel.Lower, middle, Panel.FirstDegree), new(trace, middle, panel.Upper, Panel.FirstDegree)];
    }

    private static Evidence MeanOverGrid(IntegrandTrace trace, ScalePrior prior, int count)
    {
        double logSum = double.NegativeInfinity;
        foreach (double position in PeakSearch.Outwards(prior, count))
        {
            logSum = LogSpace.Add(logSum, trace.Exact(position).Evidence.LogValue);
        }

        Mixture mixture = new(trace.Highest);
        for (int i = 0; i < trace.Count; i++)
        {
            mixture.Add(trace[i], Math.Exp(trace[i].Evidence.LogValue - logSum));
        }

        return mixture.ToEvidence(logSum - Math.Log(count), converged: true);
    }

    /// <summary>Gathers the weighted posteriors of the points.</summary>
    private sealed class Mixture(TracePoint highest)
    {
        private readonly List<EffectComponent> components = [];
        private bool pointsConverged = true;

        public void Add(TracePoint point, double weight)
        {
            pointsConverged &= point.Evidence.Converged || point.Height < highest.Height - PeakSearch.Negligible;
            foreach (EffectComponent component in point.Evidence.Components)
            {
                components.Add(component with { Weight = weight * component.Weight });
            }
        }

        public Evidence ToEvidence(double logValue, bool converged) => new(logValue, highest.Evidence.Mode, converged && pointsConverged, [.. components]);
    }
}
