namespace Bgcr.Core.Fitting;

internal static class Buffers
{
    /// <summary>Makes a scratch array at least this long. Its contents are then undefined.</summary>
    public static void Grow<T>(ref T[] array, int length) => array = array.Length < length ? new T[Math.Max(length, 2 * array.Length)] : array;
}
