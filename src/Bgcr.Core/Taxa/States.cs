using System.Runtime.CompilerServices;

namespace Bgcr.Core.Taxa;

/// <summary>A number for each state of a feature or clade: lower outside the reference group, the same, or higher.</summary>
internal readonly record struct States(double Lower, double Same, double Higher)
{
    public double Total => Lower + Same + Higher;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static States operator *(States first, States second) =>
        new(first.Lower * second.Lower, first.Same * second.Same, first.Higher * second.Higher);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static States operator *(double factor, States states) => new(factor * states.Lower, factor * states.Same, factor * states.Higher);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static States operator +(States first, States second) =>
        new(first.Lower + second.Lower, first.Same + second.Same, first.Higher + second.Higher);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public States Normalised() => 1 / Total * this;
}
