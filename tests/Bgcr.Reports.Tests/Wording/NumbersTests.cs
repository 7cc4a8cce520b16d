using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Tests.Wording;

public class NumbersTests
{
    [Theory]
    [InlineData(1, "> 0.999")]
    [InlineData(0.9994, "0.999")]
    [InlineData(0.52, "0.52")]
    [InlineData(0.503, "0.503")]
    [InlineData(0.004, "0.004")]
    [InlineData(0, "< 0.001")]
    public void Rounding_makes_no_certainty(double probability, string expected) => Assert.Equal(expected, Numbers.Probability(probability));

    [Theory]
    [InlineData(0.04, "1.04")]
    [InlineData(0.6, "1.8")]
    [InlineData(-0.6, "0.55")]
    [InlineData(-5, "0.0067")]
    [InlineData(8, "2,981")]
    [InlineData(23.0258, "1.0e10")]
    [InlineData(5000, "3.0e2171")]
    [InlineData(-1000, "5.1e-435")]
    public void Ratios_come_from_logs_of_any_size(double log, string expected) => Assert.Equal(expected, Numbers.Ratio(log));
}
