using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using static Bgcr.Core.Tests.Preparation.SmallDataset;

namespace Bgcr.Core.Tests.Preparation;

public class SampleSelectionTests
{
    [Fact]
    public void Joins_by_id_and_counts_both_sides()
    {
        Dataset data = Of(["a: 1 2 3", "b: 4 5 6"], "(a,b)") with
        {
            Metadata = new SampleMetadata(["s2", "other", "s0"], [2, 3, 4], [new MetadataColumn("g", ["x", "x", "y"])]),
        };
        Study study = data.Prepare();
        Assert.Equal([1, 0], study.Design.Groups);
        Assert.Equal([1, 3], study.Counts.Dense(0));
        Assert.Equal(7, study.Loss("samples", "not-in-metadata").ReadCount);
        Assert.Equal(["other"], study.Loss("samples", "not-in-table").Examples);
    }

    [Fact]
    public void Shows_both_sides_when_no_id_matches()
    {
        Dataset data = WithColumns("g: x y");
        (data with { Metadata = data.Metadata with { SampleIds = ["p", "q"] } }).Refuses(ByGroup, "'s0', 's1'", "'p', 'q'");
    }

    [Fact]
    public void Orders_groups_ordinally_with_the_reference_first()
    {
        Dataset data = WithColumns("g: b a C b a C");
        Assert.Equal(["C", "a", "b"], data.Prepare().Description.Groups.Select(group => group.Name));
        Assert.Equal([0, 2, 1, 0, 2, 1], data.Prepare(ByGroup with { Reference = "b" }).Design.Groups);
        Study two = data.Prepare(ByGroup with { Levels = ["b", "a"] });
        Assert.Equal([1, 0, 1, 0], two.Design.Groups);
        Assert.Equal(2, two.Loss("samples", "other-level").Count);
    }

    [Fact]
    public void A_named_level_is_never_missing_and_may_be_a_number_spelt_otherwise()
    {
        Assert.Equal([0, 1, 0, 1], WithColumns("g: EU NA EU NA").Prepare(ByGroup with { Levels = ["EU", "NA"] }).Design.Groups);
        Assert.Equal("1.0", WithColumns("g: 0.0 1.0").Prepare(ByGroup with { Reference = "1" }).Description.Groups[0].Name);
    }

    [Fact]
    public void Reports_the_samples_lost_per_column_and_group()
    {
        Study study =
            WithColumns("g: x x x x y y y y _", "u: _ 1 2 3 NA NA 3 1 1", "v: p Unknown q p p q q p p").Prepare(ByGroup with { Covariates = ["u", "v"] });
        Assert.Equal(
            [("with no value of g", null), ("with no value of u ('NA')", "1 2"), ("with no value of v ('Unknown')", "1 0")],
            study.Description.Dropped.Select(drop => (drop.Reason, drop.CountByGroup is null ? null : string.Join(' ', drop.CountByGroup))));
    }

    [Fact]
    public void Stops_when_a_group_empties()
    {
        WithColumns("g: x x y y z z", "u: 1 2 _ _ 3 4").Refuses(ByGroup with { Covariates = ["u"] }, "in the group 'y'", "no value of u");
        Of(["a: 1 0", "b: 1 0"], "(a,b)", "g: x y").Refuses(ByGroup, "in the group 'y'", "no reads");
    }

    [Fact]
    public void Names_the_nearest_column_or_level()
    {
        Dataset data = WithColumns("g: control case control case", "site: a a b b");
        data.Refuses(ByGroup with { Covariates = ["Site"] }, "Did you mean 'site'?");
        data.Refuses(ByGroup with { Numeric = ["sites"] }, "`numeric`", "Did you mean 'site'?");
        data.Refuses(ByGroup with { Reference = "Control" }, "Did you mean 'control'?");
        data.Refuses(ByGroup with { Levels = ["case", "contrl"] }, "Did you mean 'control'?");
    }

    [Fact]
    public void Refuses_groups_that_cannot_be_compared()
    {
        WithColumns("g: x x").Refuses(ByGroup, "nothing to compare");
        WithColumns("g: x y z").Refuses(ByGroup, "like an id");
        WithColumns("g: " + string.Join(' ', Enumerable.Range(0, 42).Select(sample => sample / 2))).Refuses(ByGroup, "21 levels", "`exposure: g`");
        WithColumns("g: x y").Refuses(new AnalysisSpec(), "nothing to test");
    }

    [Fact]
    public void A_stray_word_among_numbers_is_an_error_at_its_cell_unless_that_sample_is_not_used()
    {
        Dataset data = WithColumns("g: x y x y x y", "age: 31 45 thirty 28 60 52");
        AnalysisSpec spec = ByGroup with { Covariates = ["age"] };
        InputException error = data.Refuses(spec, "'s2' has 'thirty'", "`missing`", "`categorical: age`");
        Assert.Equal((4, "age"), (error.Line, error.Field));
        Assert.Equal(5, data.Prepare(spec with { Missing = ["thirty"] }).Counts.SampleIds.Length);
        Assert.Equal(5, data.Prepare(spec with { Where = ["id!=s2"] }).Counts.SampleIds.Length);
    }

    [Fact]
    public void Enforces_the_limits_of_the_model()
    {
        Of([$"a: {long.MaxValue} 1", $"b: {long.MaxValue} 1"], "(a,b)", "g: x y").Refuses(ByGroup, "Sample 's0'", "limit");
        WithColumns("g: a b c d a b c d").Refuses(ByGroup with { GroupDispersion = true }, "at most 3 groups");
        string[] names = [.. Enumerable.Range(0, ModelLimits.SelectableTerms + 1).Select(index => $"c{index}")];
        WithColumns(["g: x y", .. names.Select(name => $"{name}: 1 2")]).Refuses(
            ByGroup with { Covariates = names, SelectCovariates = true }, "at most 12");
    }
}
