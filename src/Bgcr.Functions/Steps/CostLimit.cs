using Bgcr.Core;
using Bgcr.Core.Specs;
using Bgcr.Formats.Specs;

namespace Bgcr.Functions.Steps;

/// <summary>Guards the bill: work that is estimated above <see cref="ServiceSettings.MaxCoreHours"/> is refused.</summary>
internal sealed class CostLimit(ServiceSettings settings)
{
    private const double HourSeconds = 3600;

    /// <summary>The options that multiply the work, the dearest first.</summary>
    private static readonly (string Key, Func<AnalysisSpec, bool> IsUsed, string Remedy)[] Savings =
    [
        ("permutations", spec => spec.Permutations > 0, "ask for fewer `permutations`"),
        ("rounds", spec => spec.Simulation is not null, "simulate fewer `rounds`"),
        ("selectCovariates", spec => spec.SelectCovariates, "leave out `selectCovariates`"),
        ("nuGrid", spec => spec.NuGrid is not null, "leave out `nuGrid`"),
        ("groupDispersion", spec => spec.GroupDispersion, "leave out `groupDispersion`"),
        ("top", _ => true, "keep fewer features with `top` or `minPrevalence`"),
    ];

    public bool Allows(double seconds) => seconds <= settings.MaxCoreHours * HourSeconds;

    /// <param name="spec">What was asked for.</param>
    /// <param name="seconds">Its estimated time on one core.</param>
    /// <param name="isWhole">False if some comparisons are not in the estimate.</param>
    public InputException Refusal(SpecDocument spec, double seconds, bool isWhole)
    {
        var savings = Array.FindAll(Savings, saving => spec.Comparisons.Any(saving.IsUsed));
        string subject = spec.IsBatch ? "This batch" : "This analysis";
        string remedies = string.Join("; or ", savings.Select(saving => saving.Remedy));
        return new InputException(
            $"{subject} needs {(isWhole ? "about" : "at least")} {CoreHours(seconds / HourSeconds)} "
            + $"({Durations.InWords(seconds)} on one core), and the service's limit is {CoreHours(settings.MaxCoreHours)}. "
            + $"To need less, {remedies}. Whoever runs the service can raise Bgcr__MaxCoreHours.",
            field: savings[0].Key);
    }

    private static string CoreHours(double hours) => hours >= 10
        ? Phrases.Count((long)Math.Round(hours), "core-hour")
        : FormattableString.Invariant($"{hours:G2} core-hours");
}
