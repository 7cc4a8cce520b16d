namespace Bgcr.Core.Results;

/// <summary>Something that was inferred, repaired or found doubtful.</summary>
/// <param name="Code">A stable name in lower case with hyphens, for programs.</param>
/// <param name="Message">What happened and what to do about it.</param>
public sealed record Warning(string Code, string Message);
