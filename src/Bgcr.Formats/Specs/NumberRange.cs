using System.Globalization;

namespace Bgcr.Formats.Specs;

/// <summary>The numbers that a key allows.</summary>
/// <param name="Lowest">The lower end.</param>
/// <param name="Highest">The upper end.</param>
/// <param name="Open">The ends themselves are not allowed.</param>
internal sealed record NumberRange(double Lowest, double Highest, bool Open = false)
{
    public bool Contains(double value) => Open ? value > Lowest && value < Highest : value >= Lowest && value <= Highest;

    public override string ToString() => Open
        ? string.Create(CultureInfo.InvariantCulture, $"above {Lowest} and below {Highest}")
        : string.Create(CultureInfo.InvariantCulture, $"from {Lowest} to {Highest}");
}
