namespace Bgcr.Formats.Reading.Matching;

/// <summary>A file's content, which may have to wait for the table's ids to show which sheet holds it.</summary>
internal sealed class Pending<T>(Func<TableIds, T> read, bool mustWait = false)
    where T : class
{
    /// <summary>The content, if it needs no waiting.</summary>
    public T? Early { get; } = mustWait ? null : read(TableIds.None);

    public T Given(TableIds table) => Early ?? read(table);
}
