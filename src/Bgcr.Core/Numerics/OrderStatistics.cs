namespace Bgcr.Core.Numerics;

/// <summary>
/// Quantiles by quickselect, which reorders the values. Math.NET's mispredicts every other comparison; this one has no branch
/// on a value, and is several times quicker.
/// </summary>
internal static class OrderStatistics
{
    /// <summary>Puts the value of this rank, counted from 0, in its place, with none larger before it and none smaller after it.</summary>
    public static double Select(Span<double> values, int rank)
    {
        // Pivots wander by the golden ratio, so that no usual order of the values is a bad one.
        for (uint wander = 1u << 31; values.Length > 1; wander += 0x9E3779B9)
        {
            double pivot = values[(int)(((ulong)wander * (ulong)values.Length) >> 32)];
            int cut = MoveForward(values, below: pivot);
            if (cut == 0)
            {
                cut = MoveForward(values, below: Math.BitIncrement(pivot));
                if (rank < cut || cut == 0)
                {
                    return pivot;
                }
            }

            values = rank < cut ? values[..cut] : values[cut..];
            rank -= rank < cut ? 0 : cut;
        }

        return values[0];
    }

    /// <summary>R's default quantiles, at ascending probabilities.</summary>
    public static void Quantiles(Span<double> values, ReadOnlySpan<double> probabilities, Span<double> quantiles)
    {
        int placed = 0;
        for (int k = 0; k < probabilities.Length; k++)
        {
            double position = 1 + (probabilities[k] * (values.Length - 1));
            int rank = (int)position - 1;
            double lower = Select(values[placed..], rank - placed), upper = rank + 1 < values.Length ? Least(values[(rank + 1)..]) : lower;
            quantiles[k] = lower + ((position - (rank + 1)) * (upper - lower));
            placed = rank;
        }
    }

    private static double Least(ReadOnlySpan<double> values)
    {
        double least = values[0];
        foreach (double value in values)
        {
            least = double.MinNative(least, value);
        }

        return least;
    }

    /// <summary>Moves the values below a bound to the front, and counts them.</summary>
    private static int MoveForward(Span<double> values, double below)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < below ? 1 : 0;
        }

        return count;
    }
}
