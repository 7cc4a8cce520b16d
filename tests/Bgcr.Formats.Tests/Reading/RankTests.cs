using Bgcr.Core.Data;

namespace Bgcr.Formats.Tests.Reading;

/// <summary>The ranks of lineages that do not name them.</summary>
public class RankTests
{
    private const string Lower = "Bacilli;Lactobacillales;Streptococcaceae;Lactococcus";

    [Theory]
    [InlineData("Bacteria;Bacillota;" + Lower, "kingdom phylum class order family genus", false)]
    [InlineData("cellular organisms;Bacteria;Bacillota;" + Lower, "kingdom phylum class order family genus", false)]
    [InlineData("Bacteria;Bacillati;Bacillota;" + Lower, "domain kingdom phylum class order family genus")]
    [InlineData("Bacteria;Bacteria_none;Bacillota;" + Lower + ";Lactococcus lactis", "domain kingdom phylum class order family genus species")]
    [InlineData("Bacteria;Bacillati;Bacillota", "domain kingdom phylum")]
    [InlineData("Bacillota;" + Lower + ";lactis", "phylum class order family genus species")]
    [InlineData("Bacteria;Bacillota;Streptococcaceae;Lactococcus", "kingdom phylum family genus")]
    [InlineData("Eukaryota;Metazoa;Arthropoda;Insecta;Diptera;Muscidae;Musca", "domain kingdom phylum class order family genus")]
    [InlineData("Fungi;Ascomycota;Pezizomycotina;Eurotiomycetes;Eurotiales;Aspergillaceae;Penicillium", "kingdom phylum rank3 class order family genus")]
    [InlineData("Eukaryota;Alveolata;Ciliophora;Spirotrichea;Hypotrichia;Oxytrichidae;Oxytricha;Oxytricha_longa",
        "kingdom supergroup division class order family genus species")]
    [InlineData("Eukaryota;TSAR;Alveolata;Dinoflagellata;Syndiniales;Dino-Group-I;Dino-Group-I-Clade-1;Dino-Group-I-Clade-1_X;Dino-Group-I-Clade-1_X_sp.",
        "domain supergroup division subdivision class order family genus species")]
    [InlineData("Eukaryota;TSAR;Stramenopiles;Gyrista;Mediophyceae;Chaetocerotales;Chaetocerotaceae;Chaetoceros",
        "domain supergroup division subdivision class order family genus")]
    [InlineData("Bacteria;a;b;c;" + Lower, "domain rank2 rank3 rank4 class order family genus")]
    [InlineData("Bacteria;Streptococcaceae;Lactococcus", "domain family genus")]
    [InlineData("Bacteria;Bacillota;Bacilli;Lactobacillales;;Streptococcaceae;Streptococcinae", "kingdom phylum class order rank5 family rank7")]
    [InlineData("a;b;c", "kingdom phylum class")]
    public void The_names_show_the_ranks(string lineage, string ranks, bool warns = true)
    {
        Dataset dataset = With($"f1\t{lineage}\n").Read();

        Assert.Equal(ranks, string.Join(' ', dataset.Taxonomy!.Ranks));
        Assert.Equal(warns ? ["ranks-guessed"] : [], dataset.Codes());
    }

    [Fact]
    public void A_guess_shows_an_example_and_the_key()
    {
        string message = Assert.Single(With($"f1\tBacteria;Bacillati;Bacillota;{Lower}\n").Read().Warnings).Message;

        Assert.Contains("kingdom 'Bacillati', phylum 'Bacillota'", message);
        Assert.Contains("genus 'Lactococcus'", message);
        Assert.Contains("`ranks`", message);
    }

    [Fact]
    public void No_place_is_called_genus_where_lineages_differ_in_their_steps()
    {
        Dataset dataset = With($"f1\tBacteria;Bacillota;{Lower}\n"
            + "f2\tBacteria;Actinomycetota;Actinomycetes;Actinobacteridae;Actinomycetales;Micrococcineae;Micrococcaceae;Rothia\n").Read();

        Assert.DoesNotContain("genus", dataset.Taxonomy!.Ranks);
        Assert.Equal("phylum", dataset.Taxonomy.Ranks[1]);
        Assert.Contains("different places", Assert.Single(dataset.Warnings).Message);
    }

    [Fact]
    public void The_user_can_name_the_ranks()
    {
        Given given = With("f1\ta;b;c\n") with { Spec = new() { Ranks = ["Guild", "genus", "species", "strain"] } };

        Assert.Equal("guild|genus|species; f1: a|b|c", given.Read().Lineages());
        Assert.Empty(given.Read().Warnings);
        Assert.Equal(["ranks-ignored"], (given with { Taxonomy = "f1\tk__a;p__b\n" }).Read().Codes());
        (given with { Spec = new() { Ranks = ["genus", "species"] } }).IsRefused("lists 2 ranks", "'a', 'b', 'c'");
    }

    [Fact]
    public void Headers_that_the_names_contradict_are_pointed_out() =>
        Assert.Equal(["ranks-doubtful"], With("id,Order,Family,Genus\nf1,Bacilli,Lactobacillales,Streptococcaceae\n").Read().Codes());

    [Theory]
    [InlineData("id,Realm,Guild,note\nf1,Water,Grazer,x\nf2,Water,Hunter,x\nf3,Soil,Digger,x\n", "realm|guild; f1: Water|Grazer; f2: Water|Hunter; f3: Soil|Digger")]
    [InlineData("Realm,Guild,Name\nWater,Grazer,f1\nWater,Hunter,f2\nSoil,Digger,f3\n", "realm|guild; f1: Water|Grazer; f2: Water|Hunter; f3: Soil|Digger")]
    [InlineData("id,Guild,Realm\nf1,Grazer,Water\nf2,Hunter,Water\nf3,Digger,Soil\n", "realm|guild; f1: Water|Grazer; f2: Water|Hunter; f3: Soil|Digger")]
    [InlineData("id,L1,L2\nf1,Bacillaceae,Bacillus\nf2,Bacillaceae,Priestia\n", "family|genus; f1: Bacillaceae|Bacillus; f2: Bacillaceae|Priestia")]
    [InlineData("f1\t\tBacteria\tdomain\t1.0\tBacillota\tphylum\t0.9\nf2\t\tBacteria\tdomain\t1.0\tBacteroidota\tphylum\t1.0\nf3\t\tBacteria\tdomain\t1.0\tBacillota\tphylum\t1.0\n",
        "kingdom|phylum; f1: Bacteria|Bacillota; f2: Bacteria|Bacteroidota; f3: Bacteria|Bacillota")]
    public void Columns_that_nest_are_a_hierarchy_whatever_their_names(string taxonomy, string lineages)
    {
        Dataset dataset = With(taxonomy).Read();

        Assert.Equal(lineages, dataset.Lineages());
        Assert.Contains("hierarchy-inferred", dataset.Codes());
    }

    [Fact]
    public void A_level_can_be_asked_for_by_its_column()
    {
        Given given = With("id,Familie,Gattung\nf1,Bacillaceae,Bacillus\nf2,Bacillaceae,Priestia\n") with { Spec = new() { Rank = "Gattung" } };

        Assert.Equal(["familie", "gattung"], given.Read().Taxonomy!.Ranks);
    }

    [Fact]
    public void A_table_may_hold_such_a_hierarchy()
    {
        Given given = Given.Clean with { Table = "id,Realm,Guild,s1,s2\nf1,Water,Grazer,1,2\nf2,Water,Grazer,3,4\nf3,Soil,Digger,5,6\n" };

        Assert.Equal("realm|guild; f1: Water|Grazer; f2: Water|Grazer; f3: Soil|Digger", given.Read().Lineages());
    }

    private static Given With(string taxonomy) => Given.Clean with { Taxonomy = taxonomy };
}
