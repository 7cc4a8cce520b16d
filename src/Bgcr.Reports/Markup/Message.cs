namespace Bgcr.Reports.Markup;

/// <summary>A text that may mention spec keys between backticks, which a page sets as code.</summary>
internal readonly record struct Message(string Text);
