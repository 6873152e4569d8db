using HarActors.Learning.Bayes;

namespace HarActors.Learning.Tests.Bayes;

public class ProductWeightsTests
{
    private static readonly float[] EvenPrior = [MathF.Log(0.5f), MathF.Log(0.5f)];

    [Fact]
    public void A_source_that_claims_9_to_1_and_is_right_3_to_1_gets_half_the_weight_and_one_without_cases_keeps_its_own()
    {
        KnownCase[] cases = [.. Enumerable.Range(0, 4000).Select(i => new KnownCase(i % 4 == 0 ? 1 : 0, [Says(0, 0)]))];

        float[] weights = ProductWeights.Fit(cases, EvenPrior, sources: 2);

        Assert.Equal(0.5, weights[0], 0.01);
        Assert.Equal(1, weights[1]);
    }

    [Fact]
    public void A_source_that_guesses_is_nearly_silenced_beside_one_that_knows()
    {
        KnownCase[] cases = [.. Enumerable.Range(0, 4000).Select(i => new KnownCase(i % 10 == 0 ? 1 : 0, [Says(0, 0), Says(1, i / 10 % 2)]))];

        float[] weights = ProductWeights.Fit(cases, EvenPrior, sources: 2);

        Assert.Equal(Math.Sqrt(2), weights[0], 0.06);
        Assert.InRange(weights[1], 0, 0.1);
    }

    private static Factor Says(int source, int answer) => new(source, [MathF.Log(answer == 0 ? 0.9f : 0.1f), MathF.Log(answer == 1 ? 0.9f : 0.1f)]);
}
