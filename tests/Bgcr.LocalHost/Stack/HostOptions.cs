namespace Bgcr.LocalHost.Stack;

/// <summary>How to start one host of a <see cref="LocalService"/>.</summary>
public sealed record HostOptions
{
    /// <summary>The HTTP port; 0 picks a free one.</summary>
    public int Port { get; init; }

    /// <summary>App settings, which override the stack's own.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Gets each line of the log as it is written.</summary>
    public Action<string>? Echo { get; init; }
}
