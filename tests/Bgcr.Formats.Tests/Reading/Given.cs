using System.IO.Compression;
using System.Text;
using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Tests.Reading;

/// <summary>A file's bytes; text is UTF-8.</summary>
internal sealed record Bytes(byte[] Data)
{
    public static implicit operator Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    public static implicit operator Bytes(byte[] data) => new(data);

    public static Bytes Fixture(string name) => File.ReadAllBytes(Repository.PathOf($"tests/Bgcr.Formats.Tests/Reading/Fixtures/{name}"));

    public static Bytes Shared(string path) => File.ReadAllBytes(SharedData.PathOf($"data/formats/{path}"));

    public static Bytes Zip(params (string Name, Bytes Content)[] entries)
    {
        using MemoryStream packed = new();
        using (ZipArchive archive = new(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, Bytes content) in entries)
            {
                ZipArchiveEntry entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(content.Data);
            }
        }

        return packed.ToArray();
    }

    public Bytes InArtifact(string type) => Zip(
        ("0f2c/provenance/metadata.yaml", "type: Other\n"), ("0f2c/metadata.yaml", $"uuid: 0f2c\ntype: {type}\nformat: Some\n"), ("0f2c/data/payload", this));

    public Bytes Gzipped()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Data);
        }

        return packed.ToArray();
    }

    public T ReadAs<T>(InputRole role, Func<Content, InputFile, T> parse) => new InputFile(role, role.Name).Read(_ => new MemoryStream(Data), parse);
}

/// <summary>A study's files in memory, named for their roles.</summary>
internal sealed record Given(Bytes Table)
{
    /// <summary>Three features by four samples, which every spelling of the table in these tests must give.</summary>
    public const string CleanTable = "#OTU ID\ts1\ts2\ts3\ts4\nf1\t1\t0\t1200\t4\nf2\t0\t0\t5\t6\nf3\t7\t8\t0\t19\n";
    public const string CleanCells = "f1: s1=1 s3=1200 s4=4; f2: s3=5 s4=6; f3: s1=7 s2=8 s4=19";
    public const string CleanMetadata = "sample-id\tgroup\tweight\ns1\tMalmö\t1.5\ns2\tMalmö\t20\ns3\tLund\t1234.25\ns4\tLund\tNA\n";

    public Bytes? Metadata { get; init; }

    public Bytes? Tree { get; init; }

    public Bytes? Taxonomy { get; init; }

    public AnalysisSpec Spec { get; init; } = new();

    public static Given Clean { get; } = new(CleanTable) { Metadata = CleanMetadata };

    public Dataset Read()
    {
        Dictionary<string, Bytes?> files = new() { ["table"] = Table, ["metadata"] = Metadata, ["tree"] = Tree, ["taxonomy"] = Taxonomy };
        string? NameOf(string role) => files[role] is null ? null : role;
        AnalysisSpec spec = Spec with { Table = "table", Metadata = NameOf("metadata"), Tree = NameOf("tree"), Taxonomy = NameOf("taxonomy") };
        return DatasetReader.Read(spec, name => new Trickle(files[name]?.Data ?? []), TestContext.Current.CancellationToken);
    }

    /// <summary>Asserts an input error whose message holds all these words.</summary>
    public InputException IsRefused(params string[] words)
    {
        InputException error = Assert.Throws<InputException>(Read);
        Assert.All(words, word => Assert.Contains(word, error.Message));
        return error;
    }

    /// <summary>Cannot seek and gives few bytes at a time, as a download does.</summary>
    private sealed class Trickle(byte[] data) : ForwardStream
    {
        private int position;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(Math.Min(buffer.Length, 1021), data.Length - position);
            data.AsSpan(position, count).CopyTo(buffer);
            position += count;
            return count;
        }
    }
}

/// <summary>The parts of a dataset as short texts that a test can state in full.</summary>
internal static class Shown
{
    public static string Cells(this Dataset dataset) => string.Join("; ", dataset.Table.FeatureIds.Select((id, feature) =>
        id + ":" + string.Concat(dataset.Table.SamplesOf(feature).ToArray().Zip(
            dataset.Table.CountsOf(feature).ToArray(), (sample, count) => $" {dataset.Table.SampleIds[sample]}={count}"))));

    public static string Columns(this Dataset dataset) => string.Join("; ", [
        string.Join('|', dataset.Metadata.SampleIds),
        .. dataset.Metadata.Columns.Select(column => $"{column.Name}: {string.Join('|', column.Cells)}")]);

    public static string Lineages(this Dataset dataset) => dataset.Taxonomy is not { } taxonomy ? "none" : string.Join("; ", [
        string.Join('|', taxonomy.Ranks),
        .. taxonomy.Lineages.Select(entry => $"{entry.Key}: {string.Join('|', entry.Value)}")]);

    public static string[] Codes(this Dataset dataset) => [.. dataset.Warnings.Select(warning => warning.Code)];

    /// <summary>Newick, by recursion: for small trees only.</summary>
    public static string Newick(this Phylogeny tree, Func<string, string>? spell = null, int node = 0)
    {
        IEnumerable<string> children = Enumerable.Range(0, tree.Parents.Length)
            .Where(child => tree.Parents[child] == node).Select(child => tree.Newick(spell, child));
        return (tree.IsTip(node) ? "" : $"({string.Join(',', children)})")
            + (tree.Labels[node] is { } label ? spell?.Invoke(label) ?? label : "")
            + (double.IsNaN(tree.Lengths[node]) ? "" : $":{tree.Lengths[node]}");
    }
}
