namespace Bgcr.Core.Naming;

/// <summary>One side of a node: a run of tips, with what is needed to name it.</summary>
internal sealed class Clade
{
    private readonly double leadingWeight;

    /// <summary>At each depth of the taxonomy, the only taxon that can hold more than half of the reads.</summary>
    private readonly Taxon?[] candidates;

    public Clade(int tip, double weight, Taxon[] lineage)
    {
        (FirstTip, EndTip, LeadingTip) = (tip, tip + 1, tip);
        Weight = leadingWeight = weight;
        candidates = lineage;
    }

    public Clade(Clade left, Clade right, string? label)
    {
        (FirstTip, EndTip, Label) = (left.FirstTip, right.EndTip, label);
        Weight = left.Weight + right.Weight;
        Clade leader = left.leadingWeight >= right.leadingWeight ? left : right;
        (LeadingTip, leadingWeight) = (leader.LeadingTip, leader.leadingWeight);

        // A taxon that holds most of the whole holds most of one of its parts.
        candidates = new Taxon?[Math.Max(left.candidates.Length, right.candidates.Length)];
        for (int depth = 0; depth < candidates.Length; depth++)
        {
            Taxon? first = left.CandidateAt(depth);
            Taxon? second = right.CandidateAt(depth);
            candidates[depth] = first == second || ShareOf(first) >= ShareOf(second) ? first : second;
        }
    }

    public int FirstTip { get; }

    public int EndTip { get; }

    public int TipCount => EndTip - FirstTip;

    /// <summary>The tip with the most reads.</summary>
    public int LeadingTip { get; }

    public double Weight { get; }

    /// <summary>Its name in the tree file.</summary>
    public string? Label { get; }

    public double ShareOf(Taxon? taxon) => taxon is null ? 0 : taxon.WeightIn(FirstTip, EndTip) / Weight;

    /// <summary>The narrowest named taxon that holds at least this share of the reads, which must be over a half.</summary>
    public Taxon? NarrowestHolding(double share)
    {
        for (int depth = candidates.Length - 1; depth > 0; depth--)
        {
            if (candidates[depth] is { Name: not null } taxon && ShareOf(taxon) >= share)
            {
                return taxon;
            }
        }

        return null;
    }

    public bool IsMostly(string taxonName) => Array.Exists(candidates, taxon => taxon?.Name == taxonName.Replace('_', ' ') && ShareOf(taxon) > 0.5);

    private Taxon? CandidateAt(int depth) => depth < candidates.Length ? candidates[depth] : null;
}
