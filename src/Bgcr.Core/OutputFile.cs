namespace Bgcr.Core;

/// <summary>One result file, which a host writes to a folder or to a blob.</summary>
/// <param name="Name">A fixed name such as <c>nodes.tsv</c>; never a user's text.</param>
/// <param name="ContentType">The media type to serve it with.</param>
/// <param name="WriteTo">Writes the whole file and leaves the stream open.</param>
public sealed record OutputFile(string Name, string ContentType, Action<Stream> WriteTo);
