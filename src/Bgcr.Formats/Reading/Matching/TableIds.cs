namespace Bgcr.Formats.Reading.Matching;

/// <summary>The ids along both sides of the table, before it is known which side has the samples.</summary>
internal sealed record TableIds(string[] Rows, string[] Columns)
{
    public static TableIds None { get; } = new([], []);

    public bool Contains(string id) => Columns.Contains(id) || Rows.Contains(id);

    /// <summary>The share of <paramref name="ids"/> that one side of the table has.</summary>
    public double ShareOf(string[] ids)
    {
        double inColumns = IdMatcher.ShareFound(ids, Columns);
        return Math.Max(inColumns, IdMatcher.ShareFound(ids, Rows, withRepairs: inColumns == 0));
    }
}
