namespace Bgcr.Core.Simulation;

internal static class Shuffling
{
    /// <summary>A copy in random order. <see cref="Random.Shuffle{T}(T[])"/> does not promise the same order on every runtime.</summary>
    public static T[] Shuffled<T>(T[] items, Random random)
    {
        T[] shuffled = [.. items];
        for (int last = shuffled.Length - 1; last > 0; last--)
        {
            int other = random.Next(last + 1);
            (shuffled[last], shuffled[other]) = (shuffled[other], shuffled[last]);
        }

        return shuffled;
    }
}
