using Bgcr.Core.Data;

namespace Bgcr.Formats.Tests.Reading;

public class StackedRanksTests
{
    // 'k__A|p__B' is one read short of its classes in s1, and 6 reads of s2 stop at 'k__A'.
    private const string Stack = "x,s1,s2\nunclassified,4,0\nk__A,100,96\nk__A|p__B,59,50\nk__A|p__B|c__C,40,20\nk__A|p__B|c__D,20,30\n"
        + "k__A|p__E,40,40\nk__A|p__E|c__F,40,40\n";

    [Theory]
    [InlineData(Stack)]
    [InlineData("x,s1,s2\nA,80,70\nA;B,50,40\nA;B;C,40,20\nA;B;D,20,30\nA;E,30,35\nA;E;F,40,40\n")]
    [InlineData("x,s1,s2\nA,99,90\nA|B,59,50\nA|B|C,40,20\nA|B|D,20,30\nA|E,40,40\nA|E|F,40,40\n")]
    [InlineData("x,k__A,k__A.p__B,k__A.p__B.c__C,k__A.p__B.c__D\ns1,59,59,40,20\ns2,50,50,20,30\n")]
    [InlineData("x,s1,s2\nA;__;__,99,90\nA;B;__,59,50\nA;B;C,40,20\nA;B;D,20,30\nA;E;__,40,40\nA;E;F,40,40\n")]
    [InlineData("id,s1,s2,lineage\n1,99,90,A\n2,59,50,A;B\n3,40,20,A;B;C\n4,20,30,A;B;D\n5,40,40,A;E\n6,40,40,A;E;F\n")]
    [InlineData("Kingdom,Phylum,Class,s1,s2\nA,NA,NA,59,50\nA,B,NA,59,50\nA,B,C,40,20\nA,B,D,20,30\n")]
    [InlineData("name,taxRank,s1,s2\nB,P,59,50\nB,C,40,20\nD,C,20,30\n")]
    [InlineData("x,s1,s2\np__B,59,50\nc__C,40,20\nc__D,20,30\n")]
    [InlineData("x,p__B,c__C,c__D\ns1,59,40,20\n")]
    [InlineData("x,a,b,c,d\np__B,4,4,4,4\np__B|c__C,1,1,1,1\np__B|c__D,1,1,1,1\np__B|c__E,1,1,1,1\np__B|c__F,1,1,1,1\n")]
    public void A_stack_is_refused_although_its_sums_are_not_exact(string table) =>
        new Given(table).IsRefused("stacks several ranks", "`keepRank: class`");

    [Theory]
    [InlineData("x,s1,s2\nA,9,2\nA;B,70,5\nA;B;C,40,20\nA;B;D,20,30\nA;E,3,0\nA;E;F,40,40\n", 6, true)]
    [InlineData("x,s1,s2\nA;__,100,90\nA;B,3,5\nA;C,4,2\n", 3, false)]
    [InlineData("id,s1,s2,taxonomy\nf1,900,800,A\nf2,3,0,A;B\nf3,40,20,A;B;C\nf4,20,30,A;B;C\n", 4, false)]
    [InlineData("name,rank,s1,s2\nB,phylum,5,1\nC,class,40,20\nD,class,20,30\n", 3, true)]
    public void Rows_of_the_reads_left_at_a_higher_rank_are_all_read(string table, int features, bool warns)
    {
        Dataset dataset = new Given(table).Read();

        Assert.Equal((features, warns), (dataset.Table.FeatureIds.Length, dataset.Codes().Contains("nested-taxa")));
    }

    [Theory]
    [InlineData(Stack, "Phylum", "k__A|p__B: s1=59 s2=50; k__A|p__E: s1=40 s2=40")]
    [InlineData(Stack, "class", "k__A|p__B|c__C: s1=40 s2=20; k__A|p__B|c__D: s1=20 s2=30; k__A|p__E|c__F: s1=40 s2=40")]
    [InlineData("x,s1\nk__A,9\nk__A|p__B,9\nk__A|p__B|c__C,5\nk__A|p__B|c__B_unclassified,4\n", "class", "k__A|p__B|c__C: s1=5; k__A|p__B|c__B_unclassified: s1=4")]
    [InlineData("x,s1\nk__A,9\nk__A|p__B,9\nk__A|p__B|c__B_unclassified,9\n", "phylum", "k__A|p__B: s1=9")]
    [InlineData("x,s1\nk__A,9\nk__A|k__K,9\nk__A|k__K|x__X,9\nk__A|k__K|x__X|p__B,9\nk__A|k__K|x__X|p__B|x__Y,8\n", "phylum", "k__A|k__K|x__X|p__B: s1=9")]
    [InlineData("id,s1,lineage\n1,99,A\n2,59,A;B\n3,40,A;B;C\n4,20,A;B;unclassified\n5,40,A;E\n6,40,A;E;F\n", "phylum", "2: s1=59; 5: s1=40")]
    [InlineData("name,taxRank,s1\nB,P,59\nB,C,40\nD,C,20\nD1,C1,20\n", "class", "B: s1=40; D: s1=20")]
    [InlineData("x,s1\np__B,59\nc__C,40\nc__D,20\n", "class", "c__C: s1=40; c__D: s1=20")]
    public void One_rank_can_be_kept(string table, string rank, string cells)
    {
        Dataset dataset = new Given(table) { Spec = new() { KeepRank = rank } }.Read();

        Assert.Equal(cells, dataset.Cells());
        Assert.Contains("rank-kept", dataset.Codes());
    }

    [Fact]
    public void The_reads_that_the_kept_rank_lacks_are_stated()
    {
        Dataset dataset = new Given(Stack) { Spec = new() { KeepRank = "class" } }.Read();

        Assert.Contains("Of 7 taxa, the 3 of the rank class were read. They lack 5% of the reads", Assert.Single(dataset.Warnings).Message);
    }

    [Fact]
    public void A_rank_to_keep_must_be_one_of_a_stack()
    {
        new Given(Stack) { Spec = new() { KeepRank = "clas" } }.IsRefused("'clas'", "kingdom, phylum and class");
        (Given.Clean with { Taxonomy = "f1\tk__A;p__B\nf2\tk__A;p__B;c__C\n", Spec = new() { KeepRank = "phylum" } }).IsRefused("`rank: phylum`");
    }
}
