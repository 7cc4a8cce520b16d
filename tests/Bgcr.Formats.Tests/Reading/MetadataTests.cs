using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading;

namespace Bgcr.Formats.Tests.Reading;

public class MetadataTests
{
    private const string Clean = "s1|s2|s3|s4; group: Malmö|Malmö|Lund|Lund; weight: 1.5|20|1234.25|NA";
    private const string Rows = "s1,Malmö,1.5\ns2,Malmö,20\ns3,Lund,1234.25\ns4,Lund,NA\n";

    [Theory]
    [InlineData(Given.CleanMetadata)]
    [InlineData("#SampleID,group,weight\n#A comment, with a \"quote\n" + Rows)]
    [InlineData("# Exported, by, us\n#more,of,it\nMouse,group,weight\n" + Rows)]
    [InlineData("#Mouse,group,weight\n" + Rows)]
    [InlineData("group,weight\n" + Rows)]
    [InlineData("```csv\nid,group,weight\n" + Rows + "```\n")]
    [InlineData("\"\",\"group\",\"weight\",,\rs1, Malmo\u0308 ,1.5,,\r\r\"s2\",\u00A0Malmö\0,20\ns3,Lund,1234.25\r\ns4,Lund,NA")]
    [InlineData("Our mice\n\nMouse,group,weight\n" + Rows, "title-rows")]
    [InlineData("Details,,Values\nid,group,weight\n" + Rows, "title-rows")]
    [InlineData("Details,,Values\nMouse,group,weight\n" + Rows, "title-rows")]
    [InlineData("id;group;weight\ns1;Malmö;1,5\ns2;Malmö;20\ns3;Lund;1.234,25\ns4;Lund;NA\n", "numbers-respelt")]
    [InlineData("id\tgroup\tweight\ns1\tMalmö\t1,5\ns2\tMalmö\t20\ns3\tLund\t1\u00A0234,25\ns4\tLund\tNA\n", "numbers-respelt")]
    [InlineData("id,group,weight\ns1,Malmö,1.5\ns2,Malmö,２０\ns3,Lund,\"1,234.25\"\ns4,Lund,NA\n", "numbers-respelt")]
    [InlineData("group,Mouse,weight\nMalmö,s1,1.5\nMalmö,s2,20\nLund,s3,1234.25\nLund,s4,NA\n", "id-column")]
    [InlineData("group,weight,\nMalmö,1.5,s1\nMalmö,20,s2\nLund,1234.25,s3\nLund,NA,s4\n", "id-column")]
    [InlineData(",SampleID,group,weight\n1,s1,Malmö,1.5\n2,s2,Malmö,20\n3,s3,Lund,1234.25\n4,s4,Lund,NA\n", "id-column")]
    [InlineData("id,s1,s2,s3,s4\ngroup,Malmö,Malmö,Lund,Lund\nweight,1.5,20,1234.25,NA\n", "metadata-transposed")]
    [InlineData("s1,s2,s3,s4\ngroup,Malmö,Malmö,Lund,Lund\nweight,1.5,20,1234.25,NA\n", "metadata-transposed")]
    [InlineData("#NAME;s1;s2;s3;s4\n#group;Malmö;Malmö;Lund;Lund\nweight;1,5;20;1234,25;NA\n", "metadata-transposed", "numbers-respelt")]
    public void Every_layout_gives_the_same_columns(string metadata, params string[] warnings)
    {
        Dataset dataset = With(metadata).Read();

        Assert.Equal(Clean, dataset.Columns());
        Assert.Equal(warnings, dataset.Codes());
    }

    [Theory]
    [InlineData("s1\tearly\ns2\tlate\n", "s1|s2; group: early|late")]
    [InlineData("group treatment\ns1 early\ns2  late\n", "s1|s2; treatment: early|late")]
    [InlineData("\"diet\"\n\"s1\"\t\"a\"\n\"s2\"\t\"b\"\n", "s1|s2; diet: a|b")]
    [InlineData("id\theight\ns1\t5'11\"\ns2\t6'2\"\n", "s1|s2; height: 5'11\"|6'2\"")]
    [InlineData("id,note\ns1,\"a, \"\"b\"\"\nc\"\ns2\n", "s1|s2; note: a, \"b\"\nc|")]
    [InlineData("id;dose\ns1;1,250\ns2;3\n", "s1|s2; dose: 1.250|3")]
    [InlineData("id;dose;reads\ns1;1,5;1.250\ns2;3;900\n", "s1|s2; dose: 1.5|3; reads: 1250|900")]
    [InlineData("id;dose\ns1;1.250\ns2;3\n", "s1|s2; dose: 1.250|3")]
    [InlineData("id\tmeals\ns1\t1,2\ns2\t1,2,3\n", "s1|s2; meals: 1,2|1,2,3")]
    [InlineData("id\tmeals\n#q2:types\tcategorical\ns1\t1,2\ns2\t3\n", "s1|s2; meals: 1,2|3")]
    public void Cells_are_read_as_they_were_meant(string metadata, string columns) => Assert.Equal(columns, With(metadata).Read().Columns());

    [Fact]
    public void A_comma_that_may_mean_either_is_not_guessed_at()
    {
        Dataset dataset = With("id\tdose\ns1\t1,250\ns2\t3\n").Read();

        Assert.Equal("s1|s2; dose: 1,250|3", dataset.Columns());
        Assert.Equal(["ambiguous-numbers"], dataset.Codes());
    }

    [Fact]
    public void Declared_types_and_the_lines_of_samples_are_kept()
    {
        SampleMetadata metadata = With("id\ta\tb\tc\n#q2:types\tCategorical\t\tnumeric\n\ns1\t1\t\"x\ny\"\t3\ns2\t1\t2\t3\n").Read().Metadata;

        Assert.Equal([ColumnType.Categorical, null, ColumnType.Numeric], metadata.Columns.Select(column => column.DeclaredType));
        Assert.Equal([4, 6], metadata.Lines);
    }

    [Fact]
    public void A_column_can_be_declared_to_have_no_missing_values() => Assert.Equal(
        [true, false],
        With("id,a,b\n#q2:missing,no-missing,INSDC:missing\ns1,NA,NA\n").Read().Metadata.Columns.Select(column => column.HasNoMissing));

    [Theory]
    [InlineData("id,a\n", "no samples")]
    [InlineData("id,a\ns1,1\ns2,2\ns1,3\n", "line 4", "'s1' is repeated (first on line 2)")]
    [InlineData("id,a\ns1,1\n,2\n", "line 3", "is empty")]
    [InlineData("id,a,a\ns1,1,2\n", "'a' is repeated")]
    [InlineData("id,,b\ns1,1,2\n", "Column 2 has values but no name")]
    [InlineData("id,a\ns1,1\ns2,1,5\n", "line 3", "3 cells")]
    [InlineData("id,a\ns1,\"big\ns2,\"small\ns3,b\n", "line 2", "never closed")]
    [InlineData("id,a\n#q2:types,number\ns1,1\n", "line 2", "'number'")]
    [InlineData("id,a\ns1,1\n#q2:types,numeric\n", "line 3", "out of place")]
    public void Faulty_metadata_is_refused(string metadata, params string[] words) => With(metadata).IsRefused(["metadata", .. words]);

    [Theory]
    [InlineData("x,#1,s2\nf1,1,2\n", "id,group\n#1,a\n#s3,c\ns2,b\n", "#1|s2; group: a|b")]
    [InlineData("x,f1,f2\n#1,1,2\n#2,3,4\n", "#SampleID,group\n#1,a\n#2,b\n", "#1|#2; group: a|b")]
    [InlineData("x,X.1,X.2\nf1,1,2\n", "Mouse,group\n#1,a\n#2,b\n", "X.1|X.2; group: a|b")]
    [InlineData("x,# 1,s2\nf1,1,2\n", "id,group\n\"# 1\",a\ns2,b\n", "# 1|s2; group: a|b")]
    [InlineData("x,s1,s2\nf1,1,2\n", "id,group\n#s1,a\ns2,b\n", "s2; group: b")]
    public void A_row_that_starts_with_a_hash_is_a_sample_if_the_table_has_it(string table, string metadata, string columns) =>
        Assert.Equal(columns, new Given(table) { Metadata = metadata }.Read().Columns());

    [Fact]
    public void Each_comparison_of_a_batch_reads_the_numbers_by_its_own_keys()
    {
        AnalysisSpec asLevels = new() { Table = "table", Metadata = "metadata", Categorical = ["dose"] };
        AnalysisSpec asNumbers = asLevels with { Categorical = [] };
        Stream Open(string name) => new MemoryStream(((Bytes)(name == "table" ? Given.CleanTable : "id;dose\ns1;1,5\ns2;3\n")).Data);

        foreach (AnalysisSpec first in new[] { asLevels, asNumbers })
        {
            SharedInputs inputs = DatasetReader.ReadShared(first, Open, TestContext.Current.CancellationToken);

            Assert.Equal("s1|s2; dose: 1.5|3", inputs.For(asNumbers).Columns());
            Assert.Equal("s1|s2; dose: 1,5|3", inputs.For(asLevels).Columns());
            Assert.Equal(["numbers-respelt"], inputs.For(asNumbers).Codes());
            Assert.Empty(inputs.For(asLevels).Warnings);
        }
    }

    private static Given With(string metadata) => Given.Clean with { Metadata = metadata };
}
