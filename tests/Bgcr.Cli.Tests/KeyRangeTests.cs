using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Formats;
using Bgcr.Formats.Specs;
using Bgcr.Formats.Writing;
using Bgcr.Reports;

namespace Bgcr.Cli.Tests;

/// <summary>Whatever a numeric key holds within its range, a run ends, with finite numbers or a refusal.</summary>
public sealed class KeyRangeTests : IDisposable
{
    private const int RandomValues = 3;
    private const int Mixtures = 60;

    /// <summary>These only repeat work, which at the top of their range rightly takes hours.</summary>
    private static readonly Dictionary<string, double> MostRepeats = new() { ["permutations"] = 20, ["rounds"] = 3 };

    private static readonly SpecKey[] Keys = [.. SpecKeys.All.Where(key => key.Range is not null)];

    private readonly ScratchFolder scratch = new();
    private readonly AnalysisSpec study;

    public KeyRangeTests()
    {
        // A decisive split, a sparse feature and a flat one.
        SeededRandom random = new(1, "study");
        int[] samples = [.. Enumerable.Range(0, 16)];
        string Row(string id, Func<int, int> reads) => $"{id}\t{string.Join('\t', samples.Select(reads))}\n";
        string table = $"id\t{string.Join('\t', samples.Select(sample => $"s{sample}"))}\n"
            + Row("a", sample => random.Next(50) + (sample % 2 * 9000)) + Row("b", _ => 500 + random.Next(500))
            + Row("c", sample => sample % 5 == 0 ? 2 : 0) + Row("d", _ => 300);
        string metadata = "id\tgroup\tsex\n" + string.Concat(samples.Select(sample => $"s{sample}\t{"xy"[sample % 2]}\t{"fm"[sample / 8]}\n"));
        study = new AnalysisSpec
        {
            Table = scratch.Write("table.tsv", table),
            Metadata = scratch.Write("metadata.tsv", metadata),
            Tree = scratch.Write("tree.nwk", "((a,b),(c,d));"),
            Group = "group",
        };
    }

    public static TheoryData<string> KeyNames => [.. Keys.Select(key => key.Name)];

    [Theory]
    [MemberData(nameof(KeyNames))]
    public void Each_key_alone(string name)
    {
        SpecKey key = SpecKeys.Named(name);
        SeededRandom random = new(1, name);
        double[] values = [Lowest(key), Highest(key), .. Enumerable.Range(0, RandomValues).Select(_ => Draw(key, random))];

        Assert.Contains(true, values.Select(value => Runs(With(study, key, value))).ToArray());
    }

    [Fact]
    public void Several_keys_together()
    {
        SeededRandom random = new(1, "mixtures");
        SpecKey[] keys = [.. Keys.Intersect(SpecKeys.Analysis)];
        int ran = Enumerable.Range(0, Mixtures).Count(_ =>
        {
            AnalysisSpec spec = study with { Prior = (NodePrior)random.Next(2), GroupDispersion = random.Next(4) == 0 };
            foreach (SpecKey key in Shuffling.Shuffled(keys, random)[..4])
            {
                spec = With(spec, key, random.Next(3) switch { 0 => Lowest(key), 1 => Highest(key), _ => Draw(key, random) });
            }

            return Runs(spec);
        });

        Assert.InRange(ran, Mixtures / 6, Mixtures);
    }

    public void Dispose() => scratch.Dispose();

    private static double Lowest(SpecKey key) => key.Range!.Open ? Math.BitIncrement(key.Range.Lowest) : key.Range.Lowest;

    private static double Highest(SpecKey key) =>
        MostRepeats.GetValueOrDefault(key.Name, key.Range!.Open ? Math.BitDecrement(key.Range.Highest) : key.Range.Highest);

    /// <summary>Evenly over the range, or evenly in the log where it is positive.</summary>
    private static double Draw(SpecKey key, Random random)
    {
        double lowest = Lowest(key), highest = Highest(key), place = random.NextDouble();
        double value = lowest > 0 && random.Next(3) > 0
            ? Math.Exp(double.Lerp(Math.Log(lowest), Math.Log(highest), place))
            : double.Lerp(lowest, highest, place);
        return Math.Clamp(key.Kind is SpecKind.Integer or SpecKind.Integers ? Math.Round(value) : value, lowest, highest);
    }

    /// <summary>Sets a key, and any other that it needs in order to count.</summary>
    private static AnalysisSpec With(AnalysisSpec spec, SpecKey key, double value)
    {
        SimulationSpec simulation = new() { Rounds = 2, Increases = [100] };
        spec = key.Name switch
        {
            "nuShape" => spec with { NuRate = spec.NuRate ?? 0.1 },
            "nuRate" => spec with { NuShape = spec.NuShape ?? 2 },
            "inclusionPrior" => spec with { SelectCovariates = true, Covariates = ["sex"] },
            "signalCount" => spec with { Simulation = simulation with { Scenario = SimulationScenario.II } },
            "maxReads" => spec with { Simulation = simulation with { Signal = ["b"] } },
            "covariateShift" => spec with { Simulation = simulation with { Scenario = SimulationScenario.C } },
            "imbalance" or "confounderIncrease" => spec with { Simulation = simulation with { Scenario = SimulationScenario.IV, Confounder = "sex" } },
            _ => SimulationKeys.All.Contains(key) ? spec with { Simulation = simulation } : spec,
        };
        return key.Set(spec, key.Name == "groupSizes" ? new[] { value, value } : key.IsNumberList ? new[] { value } : value);
    }

    /// <summary>False for a refusal. The strict JSON writer fails on a number that is not finite.</summary>
    private static bool Runs(AnalysisSpec spec)
    {
        try
        {
            Result result = spec.Simulation is null ? Analysis.Run(spec) : Analysis.Simulate(spec);
            foreach (OutputFile file in ResultFiles.Of(result).Concat(ReportFiles.Of(result)))
            {
                file.WriteTo(Stream.Null);
            }

            Assert.DoesNotMatch("NaN|Infinity|∞", TextSummary.Of(result));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
        catch (Exception failure)
        {
            string written = System.Text.Encoding.UTF8.GetString(SpecWriter.ToJson(new SpecDocument([spec], IsBatch: false)));
            throw new InvalidOperationException($"This spec failed: {written}", failure);
        }
    }
}
