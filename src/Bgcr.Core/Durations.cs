namespace Bgcr.Core;

/// <summary>Estimated times as messages give them.</summary>
internal static class Durations
{
    private static readonly (string Name, double Seconds)[] Units =
        [("year", 31_557_600), ("day", 86_400), ("hour", 3600), ("minute", 60)];

    /// <summary>A whole number of the largest unit of which there are at least two.</summary>
    public static string InWords(double seconds)
    {
        (string name, double size) = Units.FirstOrDefault(unit => seconds >= 2 * unit.Seconds, ("second", 1));
        return Phrases.Count((long)Math.Max(1, Math.Round(seconds / size)), name);
    }
}
