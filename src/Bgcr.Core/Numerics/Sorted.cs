namespace Bgcr.Core.Numerics;

internal static class Sorted
{
    /// <summary>How many of some ascending numbers are below a value.</summary>
    public static int CountBelow(double[] ascending, double value)
    {
        int low = 0, high = ascending.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (ascending[middle] < value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
