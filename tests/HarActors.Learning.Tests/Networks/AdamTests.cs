using HarActors.Learning.Networks;

namespace HarActors.Learning.Tests.Networks;

public class AdamTests
{
    [Fact]
    public void Two_steps_match_a_worked_example()
    {
        float[] weights = new float[32];
        var adam = new Adam(weights, weightDecay: 0);

        adam.Gradient[0] = 2;
        adam.Step(0.1f);
        Assert.Equal(-0.1, weights[0], 1e-6);

        // The corrected mean is (0.18 - 0.1) / 0.19, and the corrected square (0.0396 + 0.01) / 0.0199.
        adam.Gradient[0] += -1;
        adam.Step(0.1f);
        Assert.Equal(-0.1 - 0.1 * (0.08 / 0.19) / Math.Sqrt(0.0496 / 0.0199), weights[0], 1e-5);
    }

    [Fact]
    public void A_weight_without_a_gradient_only_decays()
    {
        float[] weights = [.. Enumerable.Repeat(2f, 32)];

        new Adam(weights, weightDecay: 0.5f).Step(0.1f);

        Assert.All(weights, weight => Assert.Equal(1.9, weight, 1e-6));
    }
}
