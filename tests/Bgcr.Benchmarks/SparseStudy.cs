using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Bgcr.Core;
using Bgcr.Core.Specs;
using Bgcr.TestSupport;
using MathNet.Numerics.Distributions;

namespace Bgcr.Benchmarks;

/// <summary>
/// A seeded synthetic study of any size, as gzipped BIOM 1.0, with about 3% of its cells filled. Common and rare features are scattered
/// over a random tree, so a sample has reads at more nodes than in a real study, where related features occur together.
/// </summary>
internal static class SparseStudy
{
    public const int FullFeatures = 27_774;
    public const int FullSamples = 8_327;

    private const int Covariates = 12;

    /// <summary>Writes the files under artifacts/, unless they are there, and returns the spec that reads them.</summary>
    public static AnalysisSpec Of(int features, int samples)
    {
        string folder = Repository.PathOf($"artifacts/benchmarks/sparse-{features}x{samples}");
        AnalysisSpec spec = new()
        {
            Table = Path.Combine(folder, "table.biom.gz"),
            Tree = Path.Combine(folder, "tree.nwk"),
            Metadata = Path.Combine(folder, "metadata.tsv"),
            Group = "group",
            Covariates = [.. Enumerable.Range(0, Covariates).Select(covariate => $"x{covariate}")],
        };
        if (!File.Exists(spec.Metadata))
        {
            SeededRandom random = new(1, "sparse study");
            Directory.CreateDirectory(folder);
            WriteTable(spec.Table, features, samples, random);
            File.WriteAllText(spec.Tree, AppendClade(new StringBuilder(), 0, features, random).Append(';').ToString());
            File.WriteAllLines(spec.Metadata, [$"id\tgroup\t{string.Join('\t', spec.Covariates)}", .. Enumerable.Range(0, samples).Select(sample => Row(sample, random))]);
        }

        return spec;
    }

    /// <summary>Two covariates are numeric and the rest binary.</summary>
    private static string Row(int sample, Random random) => $"s{sample}\t{(sample % 2 == 0 ? "a" : "b")}\t" + string.Join('\t',
        Enumerable.Range(0, Covariates).Select(covariate => covariate < 2 ? $"{Normal.Sample(random, 0, 1):0.000}" : random.Next(3) == 0 ? "yes" : "no"));

    // Random splits keep the depth logarithmic, so this recursion is shallow.
    private static StringBuilder AppendClade(StringBuilder newick, int first, int end, Random random)
    {
        if (end - first == 1)
        {
            return newick.Append('f').Append(first);
        }

        int split = random.Next(first + 1, end);
        return AppendClade(AppendClade(newick.Append('('), first, split, random).Append(','), split, end, random).Append(')');
    }

    private static void WriteTable(string path, int features, int samples, Random random)
    {
        using GZipStream file = new(File.Create(path), CompressionLevel.Fastest);
        using Utf8JsonWriter json = new(file);
        json.WriteStartObject();
        json.WriteString("format", "Biological Observation Matrix 1.0.0");
        json.WriteString("matrix_type", "sparse");
        json.WritePropertyName("shape");
        json.WriteRawValue($"[{features},{samples}]");
        foreach ((string axis, char prefix, int count) in new[] { ("rows", 'f', features), ("columns", 's', samples) })
        {
            json.WritePropertyName(axis);
            JsonSerializer.Serialize(json, Enumerable.Range(0, count).Select(index => new { id = $"{prefix}{index}" }));
        }

        json.WriteStartArray("data");
        for (int feature = 0; feature < features; feature++)
        {
            // One feature in 500 is twice as abundant in the second group, and every feature occurs at least once.
            double prevalence = Math.Min(0.95, LogNormal.Sample(random, -5, 1.8));
            int certain = random.Next(samples);
            for (int sample = 0; sample < samples; sample++)
            {
                if (random.NextDouble() < prevalence || sample == certain)
                {
                    double mean = 40 * prevalence * (feature % 500 == 0 && sample % 2 == 1 ? 2 : 1);
                    json.WriteRawValue($"[{feature},{sample},{Math.Ceiling(mean * LogNormal.Sample(random, 0, 1.5))}]", skipInputValidation: true);
                }
            }

            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
