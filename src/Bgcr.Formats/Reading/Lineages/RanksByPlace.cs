using Bgcr.Core;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Reading.Lineages;

/// <summary>Names the ranks of lineages in which only a name's place tells its rank.</summary>
/// <param name="lineages">At least one of them has a name.</param>
/// <param name="file">Where faults and warnings go.</param>
internal sealed class RanksByPlace(List<LineagePart[]> lineages, InputFile file)
{
    /// <summary>Every database has a few names out of place.</summary>
    private const double FewStrays = 0.02;
    private const int MostShown = 10;
    private const string Remedy = "If that is wrong, list the ranks from the top down with `ranks`.";

    private static readonly string[] Ladder = ["domain", .. RankNames.Usual];
    private static readonly string[] Pr2Version5 = ["domain", "supergroup", "division", "subdivision", .. Ladder[3..]];
    private static readonly string[] Pr2Version4 = ["kingdom", "supergroup", "division", .. Ladder[3..]];
    private static readonly string[] Pr2Supergroups =
        ["Alveolata", "Stramenopiles", "Rhizaria", "Opisthokonta", "Hacrobia", "Haptista", "Cryptista", "Archaeplastida", "Amoebozoa", "Excavata"];

    private readonly int depth = lineages.Max(lineage => Array.FindLastIndex(lineage, part => part.Name.Length > 0) + 1);

    /// <summary>The user's ranks, which must reach to the end of every lineage.</summary>
    public string[] Given(IReadOnlyList<string> given)
    {
        string[] ranks = [.. given.Select(rank => rank.ToLowerInvariant()).SkipWhile(rank => rank == "root")];
        if (ranks.Length < depth)
        {
            LineagePart[] longest = lineages.First(lineage => lineage.Length >= depth && lineage[depth - 1].Name.Length > 0);
            throw file.Fault(
                $"`ranks` lists {Phrases.Count(ranks.Length, "rank")}, but a lineage has {depth} names: "
                    + $"{Phrases.List(longest.Take(depth).Select(part => part.Name), depth)}. List a rank for each.",
                field: "ranks");
        }

        return Checked(ranks[..depth]);
    }

    /// <summary>Warns where the names contradict the ranks that the user or the headers gave.</summary>
    public string[] Checked(string[] ranks)
    {
        foreach ((int place, string shown) in new RankEvidence(lineages, depth).Anchors)
        {
            if (shown is "family" or "order" && ranks[place] != shown && RankNames.Usual.Contains(ranks[place]))
            {
                file.WarnOnce("ranks-doubtful", $"The names at the rank {Phrases.Quote(ranks[place])} end as those of the rank "
                    + $"'{shown}' do, so the ranks may be shifted: {Example(ranks)}. {Remedy}");
            }
        }

        return ranks;
    }

    /// <param name="headers">The columns' own names, which serve where the taxa's names show no rank.</param>
    public string[] Inferred(string[]? headers)
    {
        RankEvidence evidence = new(lineages, depth);
        if (headers is not null && evidence.Anchors.Count == 0)
        {
            return headers[..depth];
        }

        string[]? pr2 = Pr2(evidence);
        string?[] found =
            pr2 ?? (evidence is { Anchors.Count: 0, Scattered: null } ? ByConvention() : FromAnchors(evidence));
        string[] ranks =
            [.. Enumerable.Range(0, depth).Select(place => found.ElementAtOrDefault(place) ?? $"rank{place + 1}")];
        bool isUsual = ranks.Zip(RankNames.Usual).All(pair => pair.First == pair.Second);
        if (pr2 is null && evidence.Scattered is { } scattered)
        {
            file.Warn("ranks-guessed", "The lineages do not name their ranks, "
                + $"and the {scattered} stands at different places in them, so "
                + $"places were only numbered: {Example(ranks)}. To use ranks, give lineages with prefixes such as g__, "
                + "or a column for each rank.");
        }
        else if (!isUsual || evidence.Anchors.Count == 0 || evidence.StrayShare > FewStrays)
        {
            string basis = evidence.Anchors.Count == 0 ? "their places" : "the names and their places";
            string strays = pr2 is null && evidence.StrayShare > FewStrays
                ? $" {Phrases.Percent(evidence.StrayShare)} of the lineages do not fit this."
                : "";
            file.Warn("ranks-guessed", $"The lineages do not name their ranks, so these were guessed from {basis}: "
                + $"{Example(ranks)}.{strays} {Remedy}");
        }

        return ranks;
    }

    private string Example(string[] ranks) => string.Join(", ", ranks.Zip(Fullest())
        .Where(step => step.Second.Name.Length > 0)
        .OrderByDescending(step => RankNames.All.Contains(step.First) || depth <= MostShown)
        .Take(MostShown)
        .Select(step => $"{step.First} {Phrases.Quote(step.Second.Name)}"));

    private LineagePart[] Fullest() =>
        lineages.MaxBy(lineage => lineage.Count(part => part.Name.Length > 0)) ?? [];

    private bool Most(Func<LineagePart[], bool> holds) => 2 * lineages.Count(holds) > lineages.Count;

    /// <summary>Kingdom to species, unless most lineages are so long, as NCBI's are, that places cannot mean those ranks.</summary>
    private string[] ByConvention() => Most(lineage => lineage.Length > Ladder.Length) ? [] : RankNames.Usual;

    /// <summary>PR2 has ranks of its own, and is known by its supergroups.</summary>
    private string[]? Pr2(RankEvidence evidence)
    {
        bool isVersion5 = lineages.Exists(lineage => lineage is [{ Name: "Eukaryota" }, { Name: "TSAR" or "Obazoa" }, ..]);
        bool hasSupergroups = Most(lineage => lineage is [{ Name: "Eukaryota" }, var second, ..] && Pr2Supergroups.Contains(second.Name));
        string[][] candidates = isVersion5 ? [Pr2Version5, Pr2Version4]
            : hasSupergroups && depth >= Pr2Version4.Length ? [Pr2Version4, Pr2Version5]
            : [];

        // Protists' higher taxa keep their endings at any rank: Syndiniales is a class.
        bool Fits(string[] ranks) => depth <= ranks.Length
            && evidence.Anchors.All(anchor => anchor.Value is not ("family" or "species") || ranks[anchor.Key] == anchor.Value);
        return Array.Find(candidates, Fits);
    }

    /// <summary>Continues the usual ranks from those that the names show, as far as the places leave no doubt.</summary>
    private string?[] FromAnchors(RankEvidence evidence)
    {
        string?[] ranks = new string?[depth];
        (int Place, int Rung)[] anchors =
            [.. evidence.Anchors.Select(anchor => (anchor.Key, Array.IndexOf(Ladder, anchor.Value)))];
        void Continue((int Place, int Rung) anchor, int start, int end)
        {
            for (int place = start; place < end; place++)
            {
                ranks[place] = Ladder.ElementAtOrDefault(anchor.Rung + place - anchor.Place);
            }
        }

        Array.ForEach(anchors, anchor => Continue(anchor, anchor.Place, anchor.Place + 1));
        int spare = 0;
        foreach ((var upper, var lower) in anchors.Zip(anchors.Skip(1)))
        {
            // With places to spare, only the one just above the lower rank is known. With too few, none is.
            spare = (lower.Place - upper.Place) - (lower.Rung - upper.Rung);
            if (spare >= 0 && lower.Rung - upper.Rung > 1)
            {
                Continue(lower, spare == 0 ? upper.Place + 1 : lower.Place - 1, lower.Place);
            }
        }

        if (anchors.Length > 0 && evidence.Scattered is null)
        {
            (int top, int rung) = anchors[0];
            int classPlace = top - Math.Max(rung - Array.IndexOf(Ladder, "class"), 0);
            Continue(anchors[0], top > rung ? classPlace : 0, top);

            // Lineages that have minor ranks above their last anchor may have them below it too.
            Continue(anchors[^1], anchors[^1].Place, spare > 0 ? 0 : depth);
        }

        // A domain that came out at a lower rank shows that ranks are left out above the first anchor.
        if (ranks[0] is not ("domain" or "kingdom") && Most(lineage => lineage is [var top, ..] && Lineage.IsDomain(top.Name)))
        {
            Array.Clear(ranks, 0, ranks[0] is null ? 0 : anchors[0].Place);
            ranks[0] = "domain";
        }

        return ranks;
    }
}
