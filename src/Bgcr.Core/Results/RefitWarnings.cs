namespace Bgcr.Core.Results;

internal static class RefitWarnings
{
    /// <summary>Empty where every fit converged.</summary>
    public static Warning[] Unconverged(long count, string purpose) => count == 0 ? [] :
    [
        new("refits-not-converged", $"{Phrases.Number(count)} of the node fits for {purpose} did not converge. Their last values were used."),
    ];
}
