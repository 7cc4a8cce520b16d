using Bgcr.Core;

namespace Bgcr.Formats.Specs;

/// <summary>Where a spec's values came from, so that an error can point there.</summary>
internal sealed record SpecOrigin(string? FileName, IReadOnlyList<SpecSetting> Settings)
{
    /// <summary>For a spec that a program built.</summary>
    public static SpecOrigin Code { get; } = new(null, []);

    /// <summary>The line to blame for a key that is absent.</summary>
    public int? Line { get; init; }

    /// <summary>The comparison's name within a batch.</summary>
    public string? Comparison { get; init; }

    public InputException Fault(string key, string problem)
    {
        SpecSetting? setting = Settings.LastOrDefault(setting => setting.Key.Name == key);
        string located = Comparison is null ? problem : $"In the comparison \"{Comparison}\": {problem}";
        return setting is { IsFlag: true } ? new(located, field: key) : new(located, FileName, setting?.Line ?? Line, key);
    }
}
