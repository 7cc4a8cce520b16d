namespace Bgcr.Core.Work;

/// <summary>A node's two marginal likelihoods, as a cell holds them.</summary>
internal readonly record struct FitEvidence(double LogM0, double LogBayesFactor, CellFlag Converged);
