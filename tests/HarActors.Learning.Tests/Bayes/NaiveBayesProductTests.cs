using HarActors.Learning.Bayes;

namespace HarActors.Learning.Tests.Bayes;

public class NaiveBayesProductTests
{
    [Fact]
    public void One_source_gives_the_rule_of_Bayes() => Assert.Equal(0.25 * 0.9 / (0.25 * 0.9 + 0.75 * 0.2), Posterior(0.25f, (0.9f, 0.2f, 1)), 1e-6);

    [Fact]
    public void No_source_leaves_the_prior() => Assert.Equal(0.25, Posterior(0.25f), 1e-6);

    [Fact]
    public void Four_sources_count_as_two_and_the_prior_counts_once() =>
        Assert.Equal(9 / (9 + 3.0), Posterior(0.25f, [.. Enumerable.Repeat((0.6f, 0.2f, 1f), 4)]), 1e-6);

    [Fact]
    public void A_weight_is_an_exponent() => Assert.Equal(0.75, Posterior(0.5f, (0.9f, 0.1f, 0.5f)), 1e-6);

    [Fact]
    public void Likelihoods_whose_product_would_underflow_still_decide() =>
        Assert.Equal(16 / 17.0, Posterior(0.5f, [.. Enumerable.Repeat((2e-30f, 1e-30f, 1f), 16)]), 1e-4);

    private static float Posterior(float prior, params (float First, float Second, float Weight)[] sources)
    {
        var product = new NaiveBayesProduct(2);
        Array.ForEach(sources, source => product.Multiply([MathF.Log(source.First), MathF.Log(source.Second)], source.Weight));
        float[] logs = [MathF.Log(prior), MathF.Log(1 - prior)];
        product.AddTo(logs);
        LogSpace.Softmax(logs, logs);
        return logs[0];
    }
}
