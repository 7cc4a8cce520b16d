namespace Bgcr.Core.Numerics;

internal static class Sorted
{
    /// <summary>How many of some ascending numbers are below a value.</summary>
    public static int CountBelow(double[] ascending, double value)
    {
        // A binary search with no branch on the values, which no processor could predict.
        int low = 0;
        for (int length = ascending.Length; length > 0; length /= 2)
        {
            int half = length - (length / 2);
            low += half * (ascending[low + half - 1] < value ? 1 : 0);
        }

        return low;
    }
}
