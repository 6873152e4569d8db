using HarActors.Learning.Networks;

namespace HarActors.Learning.Tests.Networks;

public class BackpropagationTests
{
    private const int Inputs = 5, Outputs = 3;

    /// <summary>Adam's first step is the learning rate times the sign of the gradient, so each weight's step shows that sign.</summary>
    [Theory]
    [InlineData(1, new int[0])]
    [InlineData(2, new[] { 7 })]
    [InlineData(3, new[] { 35, 6 })]
    public void Every_weight_steps_against_the_slope_that_finite_differences_find(int seed, int[] hidden)
    {
        var random = new Random(seed);
        float[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextSingle() - 1)];
        float[] inputs = Values(Backpropagation.BatchSize * Inputs), pulls = Values(Backpropagation.BatchSize * Outputs);
        var training = new Backpropagation(new Standardizer(new float[Inputs], [1, 1, 1, 1, 1]), Outputs, new NetworkShape(hidden, 0, 0, 0), random);
        Network before = training.ToNetwork();

        for (int row = 0; row < Backpropagation.BatchSize; row++)
        {
            training.SetInput(row, inputs.AsSpan(row * Inputs, Inputs));
        }

        training.Forward();
        for (int row = 0; row < Backpropagation.BatchSize; row++)
        {
            pulls.AsSpan(row * Outputs, Outputs).CopyTo(training.Output(row));
        }

        training.Backward(0.125f);

        foreach ((Layer layer, Layer stepped) in before.Layers.Zip(training.ToNetwork().Layers))
        {
            // Near 0, the kinks of the rectifiers can change the sign of a finite difference.
            var clear = Enumerable.Range(0, layer.Weights.Length).Select(i => (Index: i, Slope: Slope(layer.Weights, i))).Where(weight => Math.Abs(weight.Slope) > 0.3).ToList();
            Assert.True(clear.Count > layer.Outputs);
            Assert.All(clear, weight => Assert.Equal(-0.125 * Math.Sign(weight.Slope), stepped.Weights[weight.Index] - layer.Weights[weight.Index], 0.005));
        }

        double Slope(float[] weights, int index)
        {
            float kept = weights[index];
            double LossAt(float weight)
            {
                float[] logits = new float[pulls.Length];
                weights[index] = weight;
                before.Predict(inputs, Inputs, logits);
                weights[index] = kept;
                return logits.Zip(pulls, (logit, pull) => (double)logit * pull).Sum();
            }

            return (LossAt(kept + 1e-3f) - LossAt(kept - 1e-3f)) / 2e-3;
        }
    }
}
