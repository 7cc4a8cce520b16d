using System.IO.Compression;
using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Inspection;

namespace Bgcr.Formats.Tests.Reading;

/// <summary>A damaged file gives a sound dataset or an input error, and nothing else. Set BGCR_MUTATIONS for a longer search.</summary>
public class MutationTests
{
    private const long MostBytes = 100_000_000;
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("BGCR_MUTATIONS"), out int rounds) ? rounds : 400;
    private static readonly byte[] Marks = [.. "\t\n\r ,;:\"'()[]{}#|_-.0e9"u8, 0, 0x7F, 0x80, 0xFF];

    private static readonly Dictionary<string, (string Role, Func<Bytes> File)> Seeds = new()
    {
        ["classic"] = ("table", () => "# made\n#OTU ID\ts1\ts2\ttaxonomy\nf1\t1.0\t0\tk__A; p__B\nf2\t3\t4\tk__A; p__C(9)\nTotal\t4\t4\t\n"),
        ["csv"] = ("table", () => "\"\",\"f1\",\"f2\",Sum\n\"s1\",1,\"1,000\",1001\n\"s2\",3,4,7\n"),
        ["lineage ids"] = ("table", () => "Phylum;Genus;s1\nk__A|p__B;a;1\nk__A;b;2\n"),
        ["shared"] = ("table", () => "label\tGroup\tnumOtus\tf1\tf2\nunique\ts1\t2\t1\t1\n0.03\ts1\t2\t2\t1\n0.03\ts2\t2\t2\t1\n"),
        ["json"] = ("table", () => BiomTests.Sparse),
        ["hdf5"] = ("table", () => Bytes.Fixture("gzip.biom")),
        ["hdf5 lzf"] = ("table", () => Bytes.Fixture("lzf.biom")),
        ["hdf5 newest"] = ("table", () => Bytes.Fixture("other-types.biom")),
        ["gzip"] = ("table", () => Given.Clean.Table.Gzipped()),
        ["qza"] = ("table", () => Given.Clean.Table.InArtifact("FeatureTable[Frequency]")),
        ["xlsx"] = ("table", () => Bytes.Fixture("study.xlsx")),
        ["xlsx parts"] = ("metadata", () => Bytes.Fixture("study.xlsx")),
        ["metadata"] = ("metadata", () => "Title\n#SampleID;a;b\n#q2:types;numeric;\ns1;1,5;\"x\ny\"\nS2;1.000,5;é\n"),
        ["design"] = ("metadata", () => "s1 a\ns2 b\n"),
        ["taxonomy"] = ("taxonomy", () => "Feature ID\tTaxon\nf1\td__A;k__B;g__C\nf2\tD_0__A;\"B\"(10);\n"),
        ["ranks"] = ("taxonomy", () => ",Kingdom,Genus\nf1,A,NA\nf2,A,B\n"),
        ["newick"] = ("tree", () => "[&U]((f1:1,'f2':2e0)90:3[x],f3:4,(a:1):9);(a,b);"),
        ["nexus"] = ("tree", () => TreeTests.Nexus),
    };

    public static TheoryData<string> Names => [.. Seeds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_mutated_file_gives_a_dataset_or_an_input_error(string name)
    {
        (string role, Func<Bytes> seed) = Seeds[name];
        byte[] original = seed().Data;
        bool isHdf5 = name.StartsWith("hdf5", StringComparison.Ordinal);
        for (int round = 0; round < Rounds; round++)
        {
            SeededRandom random = new(1, name, round);
            Bytes mutated = name == "xlsx parts" ? MutateOnePart(original, random) : Mutate(original, random, keepsSize: isHdf5);
            Given given = role switch
            {
                "table" => Given.Clean with { Table = mutated },
                "metadata" => Given.Clean with { Metadata = mutated },
                "tree" => Given.Clean with { Tree = mutated },
                _ => Given.Clean with { Taxonomy = mutated },
            };
            long before = GC.GetAllocatedBytesForCurrentThread();

            Exception? error = Record.Exception(() => AssertSound(given.Read()));

            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(error is null or InputException { File: not null }, $"Round {round}: {error}");

            // PureHDF reserves whatever a damaged size in an object's header asks for, before we can refuse the file.
            Assert.True(allocated < MostBytes || (isHdf5 && error is not null), $"Round {round} allocated {allocated:N0} bytes. {error}");
        }
    }

    private static void AssertSound(Dataset dataset)
    {
        CountTable table = dataset.Table;
        Assert.All((string[][])[table.FeatureIds, table.SampleIds, dataset.Metadata.SampleIds], Assert.Distinct);
        Assert.All(table.Counts, count => Assert.True(count > 0));
        Assert.All(dataset.Metadata.Columns, column => Assert.Equal(dataset.Metadata.SampleIds.Length, column.Cells.Length));
        Assert.All(dataset.Taxonomy?.Lineages.Values ?? [], lineage => Assert.InRange(lineage.Length, 0, dataset.Taxonomy?.Ranks.Length ?? 0));
        Assert.All(dataset.Tree?.Parents ?? [], (parent, node) => Assert.InRange(parent, node == 0 ? -1 : 0, node - 1));
        Assert.Equal(table.Counts.Sum(), DatasetInspector.Inspect(dataset, new()).ReadCount);
    }

    private static byte[] Mutate(byte[] original, Random random, bool keepsSize)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, keepsSize ? 12 : 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int place = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 12), bytes.Count - place);
            switch (random.Next(keepsSize ? 2 : 6))
            {
                case 0:
                    bytes[place] = Marks[random.Next(Marks.Length)];
                    break;
                case 1:
                    bytes[place] ^= (byte)(1 << random.Next(8));
                    break;
                case 2:
                    bytes.Insert(place, Marks[random.Next(Marks.Length)]);
                    break;
                case 3:
                    bytes.RemoveRange(place, length);
                    break;
                case 4:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(place, length));
                    break;
                default:
                    bytes.RemoveRange(place, bytes.Count - place);
                    break;
            }
        }

        return [.. bytes];
    }

    /// <summary>Gets past the archive's checksums to the XML within.</summary>
    private static Bytes MutateOnePart(byte[] original, Random random)
    {
        using ZipArchive archive = new(new MemoryStream(original));
        int chosen = random.Next(archive.Entries.Count);
        return Bytes.Zip([.. archive.Entries.Select((entry, index) =>
        {
            using BinaryReader part = new(entry.Open());
            byte[] bytes = part.ReadBytes((int)entry.Length);
            return (entry.FullName, new Bytes(index == chosen ? Mutate(bytes, random, keepsSize: false) : bytes));
        })]);
    }
}
