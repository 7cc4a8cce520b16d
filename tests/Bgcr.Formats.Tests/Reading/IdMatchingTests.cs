using Bgcr.Core.Data;
using Bgcr.Core.Results;

namespace Bgcr.Formats.Tests.Reading;

public class IdMatchingTests
{
    [Theory]
    [InlineData("X10317.01,X2b", "10317.01,2b", "R's X prefix")]
    [InlineData("a.1,a.2", "a-1,a 2", "turned to '.'")]
    [InlineData("X1.a,X1.b", "1-a,1-b", "R's X prefix and '-'")]
    [InlineData("007,2538.1002510", "7,2538.100251", "lost zeros")]
    [InlineData("7,8", "7.0,008", "lost zeros")]
    [InlineData("Mouse1,MOUSE2", "mouse1,mouse2", "letter case")]
    [InlineData("a_1,a 2", "a 1,a_2", "underscore against space")]
    [InlineData("a_F_filt.fastq.gz,b_F_filt.fastq.gz", "a,b", "the shared ending '_F_filt.fastq.gz'")]
    [InlineData("a_gut,b_gut", "a_gut_R1.fq,b_gut_R1.fq", "the shared ending '_R1.fq'")]
    [InlineData("10317.a,10317.b", "a,b", "the shared start '10317.'")]
    [InlineData("a_profile,b_profile", "a,b", "the shared ending '_profile'")]
    [InlineData("X1.a.bracken,X1.b.bracken", "1-a,1-b", "extension and R's X prefix")]
    [InlineData("runs/a.bam,runs/b.bam", "a.fastq,b.fastq", "folder and extension")]
    [InlineData("a_S1_L001_R1_001.fastq.gz,b_S12_L001_R1_001.fastq.gz", "a,b", "sequencer's")]
    public void Ids_that_a_program_altered_are_matched_with_a_warning(string inTable, string inMetadata, string cause)
    {
        Dataset dataset = Samples(inTable, inMetadata).Read();
        Warning warning = Assert.Single(dataset.Warnings);

        Assert.Equal(inTable.Split(','), dataset.Metadata.SampleIds);
        Assert.Equal("ids-repaired", warning.Code);
        Assert.Contains("2 sample ids", warning.Message);
        Assert.Contains(cause, warning.Message);
    }

    [Fact]
    public void Tips_and_lineages_take_the_spelling_of_the_table()
    {
        Dataset dataset = new Given("x,s1\nE coli,1\nX007,2\n") { Tree = "((E_coli,007)E_coli,other);", Taxonomy = "e COLI\ta;b\n" }.Read();

        Assert.Equal(("((E coli,X007)E_coli,other)", "kingdom|phylum; E coli: a|b"), (dataset.Tree?.Newick(), dataset.Lineages()));
    }

    [Theory]
    [InlineData("a.1,b", "a-1,a 1,b")]
    [InlineData("01,001,b", "1,b")]
    [InlineData("Ab,aB", "ab")]
    [InlineData("a_S1_L001,a_S1_L002,b_S2_L001", "a,b")]
    public void A_repair_that_makes_two_ids_collide_is_refused(string inTable, string inMetadata) => Samples(inTable, inMetadata).IsRefused("collide");

    [Theory]
    [InlineData("1.1,1.10", "1.1,1.100")]
    [InlineData("s,10", "s,1")]
    [InlineData("s,a_1", "s,a-1")]
    [InlineData("s,Xa", "s,a")]
    [InlineData("s,Otu01", "s,Otu1")]
    public void Other_differences_are_left_and_shown_from_both_sides(string inTable, string inMetadata)
    {
        Dataset dataset = Samples(inTable, inMetadata).Read();
        Warning warning = Assert.Single(dataset.Warnings);

        Assert.Equal(inMetadata.Split(','), dataset.Metadata.SampleIds);
        Assert.Contains($"1 only in the table: '{inTable.Split(',')[1]}'; 1 only here: '{inMetadata.Split(',')[1]}'", warning.Message);
    }

    [Theory]
    [InlineData("Otu1;size=9;", "Otu2;size=4;", "(Otu1,Otu2);")]
    [InlineData("Otu1", "Otu2", "('Otu1;size=9','Otu2;size=4');")]
    [InlineData("k__A|s__B_c|t__SGB12", "k__A|s__B_d|t__SGB7_group", "(12,7);")]
    [InlineData("k__A|s__B_c|t__SGB12", "k__A|s__B_d|t__EUK7", "(12,EUK7);")]
    [InlineData("k__A|g__B|s__B_c", "k__A|g__B|s__B_d", "(GCA_01|k__A|g__B|s__B_c,GCA_02|k__A|g__B|s__B_d);")]
    [InlineData("B c", "B d", "(s__B_c,s__B_d);")]
    public void Tips_are_matched_as_pipelines_spell_them(string first, string second, string tree)
    {
        Dataset dataset = new Given($"OTU\ts1\n{first}\t1\n{second}\t2\n") { Tree = tree }.Read();

        Assert.Equal($"({first},{second})", dataset.Tree?.Newick());
        Assert.Contains("ids-repaired", dataset.Codes());
    }

    [Fact]
    public void A_number_alone_is_not_matched_to_a_numbered_id() => Samples("mouse_1,mouse_2", "1,2").IsRefused("No sample id matches");

    [Fact]
    public void Different_endings_are_different_samples() => Samples("a_before,b_before", "a_after,b_after").IsRefused("No sample id matches");

    [Fact]
    public void No_overlap_shows_counts_and_examples_from_both_sides()
    {
        Samples("a,b,c,d", "e,f").IsRefused("2 samples ('e', 'f')", "4 samples ('a', 'b', 'c', ...)");
        (Given.Clean with { Tree = "(a,b);" }).IsRefused("2 named tips ('a', 'b')", "3 features", "`taxonomy`");
    }

    [Fact]
    public void A_repeated_tip_is_an_error_only_if_it_is_in_the_table()
    {
        (Given.Clean with { Tree = "((f1,f2),(f1,f3));" }).IsRefused("repeats 1 tip name ('f1')");
        Assert.Equal(["duplicate-tips"], (Given.Clean with { Tree = "((f1,x),(x,f3));" }).Read().Codes());
    }

    private static Given Samples(string inTable, string inMetadata) =>
        new($"OTU,{inTable}\nf1{string.Concat(inTable.Split(',').Select(_ => ",1"))}\n")
        {
            Metadata = "id\tgroup\n" + string.Concat(inMetadata.Split(',').Select(id => $"{id}\tg\n")),
        };
}
