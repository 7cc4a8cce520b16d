namespace Bgcr.Core.Tests;

public class NearestNameTests
{
    private static readonly string[] Names = ["age", "sex", "body-site", "covariates", "host_subject_id", "x"];

    [Theory]
    [InlineData("Age", "age")]
    [InlineData("aeg", "age")]
    [InlineData("body_site", "body-site")]
    [InlineData("covarites", "covariates")]
    [InlineData("subject", "host_subject_id")]
    [InlineData("y", null)]
    [InlineData("treatment", null)]
    [InlineData("", null)]
    public void Finds_a_close_name_or_none(string typed, string? expected) => Assert.Equal(expected, NearestName.Find(typed, Names));
}
