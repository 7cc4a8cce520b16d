namespace Bgcr.Core.Simulation;

/// <summary>The bounds of a simulation's settings.</summary>
internal static class SimulationLimits
{
    /// <summary>A standard error needs two rounds.</summary>
    public const int FewestRounds = 2;

    public const int Rounds = 20_000;

    /// <summary>How many sizes of the signal one run may try.</summary>
    public const int Increases = 12;

    /// <summary>In percent. An increase of -100 removes the feature.</summary>
    public const double SmallestIncrease = -100;

    public const double LargestIncrease = 100_000;
}
