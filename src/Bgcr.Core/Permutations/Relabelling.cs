using Bgcr.Core.Numerics;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Permutations;

/// <summary>
/// A seeded way to move the labels (groups or exposures) among units, which are samples or whole subjects. Labels move only within a block.
/// </summary>
/// <param name="Design">The observed design.</param>
/// <param name="UnitOfSample">Each sample's unit.</param>
/// <param name="SampleOfUnit">A sample that holds each unit's label.</param>
/// <param name="Blocks">The units of each block.</param>
/// <param name="Propensity">Weights the arrangements by how likely the covariates make them; null where all are equally likely.</param>
/// <param name="Seed">The user's seed.</param>
/// <param name="Scheme">The scheme in words.</param>
/// <param name="Assumption">What it assumes, in words.</param>
internal sealed record Relabelling(
    Design Design, int[] UnitOfSample, int[] SampleOfUnit, int[][] Blocks, Propensity? Propensity, int Seed, string Scheme, string Assumption)
{
    /// <summary>Sweeps of the chain of pairwise swaps. Fewer would cost power, never validity.</summary>
    private const int Sweeps = 50;

    private const int RememberedBytes = 8 << 20;
    private const int OverheadBytes = 128;

    /// <summary>Each band of rounds fits H0 again, which costs about five permutations.</summary>
    private const int FewestRemembered = 32;

    // Every node needs every round's labels, and drawing them costs more than a small node's fit.
    private Drawn?[]? remembered;
    private int[]? hub;

    /// <summary>The design with the labels of one permutation. It depends on the seed and the round alone.</summary>
    public Design Permuted(int round)
    {
        // Threads may race to draw a round, but they draw the same.
        Drawn?[] slots = remembered ??= new Drawn?[RememberedRounds()];
        if (slots[round % slots.Length] is { } drawn && drawn.Round == round)
        {
            return drawn.Design;
        }

        Design design = Draw(round);
        slots[round % slots.Length] = new Drawn(round, design);
        return design;
    }

    /// <summary>How many consecutive rounds' labels are kept at once.</summary>
    public int RememberedRounds()
    {
        long labelBytes = (long)UnitOfSample.Length * (Design.Exposure is null ? sizeof(int) : sizeof(double));
        return (int)Math.Max(RememberedBytes / (labelBytes + OverheadBytes), FewestRemembered);
    }

    private Design Draw(int round)
    {
        // Walking from the observed labels to a hub, and from there to each draw, makes the draws exchangeable with what was observed.
        hub ??= Rearrange([.. Enumerable.Range(0, SampleOfUnit.Length)], new SeededRandom(Seed, "permutation hub"));
        int[] source = Rearrange([.. hub], new SeededRandom(Seed, "permutation", round));
        return Design.Exposure is { } exposure
            ? Design with { Exposure = Array.ConvertAll(UnitOfSample, unit => exposure[SampleOfUnit[source[unit]]]) }
            : Design with { Groups = Array.ConvertAll(UnitOfSample, unit => Design.Groups[SampleOfUnit[source[unit]]]) };
    }

    /// <summary>Changes <paramref name="source"/>, which says whose label each unit holds.</summary>
    private int[] Rearrange(int[] source, SeededRandom random)
    {
        foreach (int[] block in Blocks)
        {
            if (Propensity is null)
            {
                int[] held = Array.ConvertAll(block, unit => source[unit]);
                Shuffling.Shuffle(held, random);
                for (int i = 0; i < block.Length; i++)
                {
                    source[block[i]] = held[i];
                }
            }
            else
            {
                SwapInPairs(source, [.. block], Propensity, random);
            }
        }

        return source;
    }

    private static void SwapInPairs(int[] source, int[] units, Propensity propensity, SeededRandom random)
    {
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            Shuffling.Shuffle(units, random);
            for (int i = 0; i + 1 < units.Length; i += 2)
            {
                (int a, int b) = (units[i], units[i + 1]);
                if (random.NextDouble() >= LogSpace.Logistic(propensity.LogOddsOfKeeping(a, source[a], b, source[b])))
                {
                    (source[a], source[b]) = (source[b], source[a]);
                }
            }
        }
    }

    private sealed record Drawn(int Round, Design Design);
}
