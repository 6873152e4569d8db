using HarActors.Learning.Networks;

namespace HarActors.Learning.Tests.Networks;

public class ClassifierTrainingTests
{
    [Fact]
    public void It_learns_exclusive_or_from_features_of_very_different_scales()
    {
        float[] logits = new float[8];

        Train(seed: 1, batches: 400).Predict([1000, 0, 1000, 0.01f, 2000, 0, 2000, 0.01f], 2, logits);

        Assert.Equal([false, true, true, false], logits.Chunk(2).Select(row => row[1] > row[0]));
    }

    [Fact]
    public void The_seed_alone_decides_the_weights()
    {
        static float[] Weights(int seed) => [.. Train(seed, batches: 20).Layers.SelectMany(layer => layer.Weights)];

        Assert.Equal(Weights(1), Weights(1));
        Assert.NotEqual(Weights(1), Weights(2));
    }

    private static Network Train(int seed, int batches) =>
        new ClassifierTraining(2, 2, new NetworkShape([24], 0.02f, 0.1f, 0.01f), labelSmoothing: 0.05f, Draw, seed).Run(Draw, batches);

    private static void Draw(Random random, Span<float> rows, Span<int> labels)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            (int a, int b) = (random.Next(2), random.Next(2));
            (rows[2 * i], rows[2 * i + 1], labels[i]) = (1000 + 1000 * a, 0.01f * b, a ^ b);
        }
    }
}
