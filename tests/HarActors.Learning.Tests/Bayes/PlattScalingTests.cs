using HarActors.Learning.Bayes;

namespace HarActors.Learning.Tests.Bayes;

public class PlattScalingTests
{
    [Fact]
    public void Half_the_slope_takes_the_root_of_the_odds() => Assert.Equal(0.75, new PlattScaling(0.5f, 0).Apply(0.9), 1e-6);

    [Theory]
    [InlineData(0.4f, -0.5f)]
    [InlineData(1.5f, 1f)]
    public void A_fit_recovers_the_line_behind_many_claims(float slope, float intercept)
    {
        var truth = new PlattScaling(slope, intercept);

        PlattScaling fit = PlattScaling.Fit([.. new[] { 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999 }.Select(claimed => new JudgedClaim(claimed, 1e5, 1e5 * truth.Apply(claimed)))]);

        Assert.Equal(slope, fit.Slope, 0.01);
        Assert.Equal(intercept, fit.Intercept, 0.01);
    }

    [Fact]
    public void Without_claims_nothing_changes() => Assert.Equal(PlattScaling.Identity, PlattScaling.Fit([]));

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void Claims_that_are_all_wrong_or_all_right_still_give_a_rising_line(double right)
    {
        PlattScaling fit = PlattScaling.Fit([new JudgedClaim(1, 1000, right), new JudgedClaim(0.8, 1000, right)]);

        Assert.InRange(fit.Slope, 0.01, 10);
        Assert.Equal(right / 1000, fit.Apply(0.8), 0.3);
    }
}
