using Bgcr.Core.Simulation;
using Bgcr.Core.Specs;
using static Bgcr.Formats.Specs.SpecKind;

namespace Bgcr.Formats.Specs;

/// <summary>The spec's <c>simulation</c> object and its keys.</summary>
internal static class SimulationKeys
{
    private static readonly NumberRange Share = new(0, 1, Open: true);
    private static readonly NumberRange Increase = new(SimulationLimits.SmallestIncrease, SimulationLimits.LargestIncrease);
    private static readonly NumberRange Count = new(1, int.MaxValue);

    // In the order of the enum's members.
    private static readonly string[] Scenarios = ["I", "II", "III", "IV", "C"];

    public static IReadOnlyList<SpecKey> All { get; } =
    [
        Key("scenario", Choice, "NAME", "What is planted: one feature (I), several (II), a chain (III), a confounder (IV) or random covariates (C).",
            s => SpecKey.WordOf(Scenarios, (int)s.Scenario), (s, v) => s with { Scenario = (SimulationScenario)Array.IndexOf(Scenarios, (string)v) })
            with { Words = Scenarios },
        Key("rounds", Integer, "N", "The number of random splits.",
            s => (double)s.Rounds, (s, v) => s with { Rounds = (int)(double)v })
            with { Range = new(SimulationLimits.FewestRounds, SimulationLimits.Rounds) },
        Key("increases", Numbers, "P,P", "The percentages by which the signal's counts are increased; by default the paper's.",
            s => s.Increases, (s, v) => s with { Increases = (double[])v }) with { Range = Increase },
        Key("signal", Names, "A,B", "The features that carry the signal; by default chosen by the scenario's rule.",
            s => s.Signal, (s, v) => s with { Signal = (string[])v }),
        Key("signalCount", Integer, "N", "The number of features that scenario II draws in each round; by default 8.",
            s => (double?)s.SignalCount, (s, v) => s with { SignalCount = (int)(double)v }) with { Range = Count },
        Key("groupSizes", Integers, "N,N", "The sizes of the two groups; by default two halves of the study.",
            s => Array.ConvertAll([.. s.GroupSizes], size => (double)size), (s, v) => s with { GroupSizes = Array.ConvertAll((double[])v, size => (int)size) })
            with { Range = Count },
        Key("methods", Names, "A,B", $"The methods to score, of {string.Join(", ", SimulationMethods.All)}; by default those that suit the design.",
            s => s.Methods, (s, v) => s with { Methods = (string[])v }) with { Words = SimulationMethods.All },
        Key("paired", Switch, "", "Draws two samples of each subject, one for each group.",
            s => s.Paired, (s, v) => s with { Paired = (bool)v }),
        Key("thin", Number, "P", "Keeps only this fraction of the second group's reads.",
            s => s.Thin, (s, v) => s with { Thin = (double)v }) with { Range = Share },
        Key("overdispersion", Number, "R", "Adds this much correlation between the reads of a sample in the second group.",
            s => s.Overdispersion, (s, v) => s with { Overdispersion = (double)v }) with { Range = Share },
        Key("confounder", Text, "COLUMN", "Scenario IV's confounder, a metadata column.",
            s => s.Confounder, (s, v) => s with { Confounder = (string)v }),
        Key("confounderLevel", Text, "LEVEL", "The confounder's level that has more of a feature; by default the last in ordinal order.",
            s => s.ConfounderLevel, (s, v) => s with { ConfounderLevel = (string)v }),
        Key("confoundedFeature", Text, "ID", "The feature that follows the confounder; by default drawn in each round.",
            s => s.ConfoundedFeature, (s, v) => s with { ConfoundedFeature = (string)v }),
        Key("confounderIncrease", Number, "P", "The percentage by which that feature is increased; by default 175.",
            s => s.ConfounderIncrease, (s, v) => s with { ConfounderIncrease = (double)v }) with { Range = Increase },
        Key("imbalance", Number, "P", "The share of scenario IV's first group that has the confounder's level; by default 0.8.",
            s => s.Imbalance, (s, v) => s with { Imbalance = (double)v }) with { Range = Share },
        Key("covariateShift", Number, "M", "The mean of scenario C's relevant covariate in the second group; by default 0.",
            s => s.CovariateShift, (s, v) => s with { CovariateShift = (double)v }) with { Range = new(-100, 100) },
        Key("maxReads", Integer, "N", "First leaves out samples with more reads than this in a feature that every round alters.",
            s => (double?)s.MaxReads, (s, v) => s with { MaxReads = (long)(double)v }) with { Range = new(1, 1e15) },
    ];

    /// <summary>The object itself. Setting it, even with none of its keys, makes the spec a simulation.</summary>
    public static SpecKey Section { get; } =
        new("simulation", SpecKind.Section, "", "Makes this a simulation on the study's samples, in place of an analysis.",
            s => s.Simulation is null ? null : true, (s, _) => s with { Simulation = s.Simulation ?? new() })
        { Members = All };

    private static SpecKey Key(
        string name, SpecKind kind, string placeholder, string help,
        Func<SimulationSpec, object?> get, Func<SimulationSpec, object, SimulationSpec> set) =>
        new(name, kind, placeholder, help,
            spec => spec.Simulation is null ? null : get(spec.Simulation),
            (spec, value) => spec with { Simulation = set(spec.Simulation ?? new(), value) });
}
