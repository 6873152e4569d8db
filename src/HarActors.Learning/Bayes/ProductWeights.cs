namespace HarActors.Learning.Bayes;

/// <summary>What one source said about a case.</summary>
internal sealed record Factor(int Source, float[] LogLikelihoods);

/// <summary>A case whose class is known, with the factors of the sources that saw it.</summary>
internal sealed record KnownCase(int Class, Factor[] Factors);

/// <summary>Finds the weights with which a <see cref="NaiveBayesProduct"/> makes known cases most likely.</summary>
internal static class ProductWeights
{
    private const int Iterations = 25;
    private const float Least = 0.05f, Most = 2;

    /// <summary>As if each source had this much curvature in favour of weight 1, which a source without cases therefore keeps.</summary>
    private const double Inertia = 20;

    public static float[] Fit(IReadOnlyList<KnownCase> cases, float[] logPrior, int sources)
    {
        float[] weights = [.. Enumerable.Repeat(1f, sources)], posterior = new float[logPrior.Length];
        var product = new NaiveBayesProduct(logPrior.Length);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            double[] slope = [.. weights.Select(weight => Inertia * (1 - weight))], curvature = [.. weights.Select(_ => Inertia)];
            foreach ((int truth, Factor[] factors) in cases)
            {
                product.Clear();
                Array.ForEach(factors, factor => product.Multiply(factor.LogLikelihoods, weights[factor.Source]));
                logPrior.CopyTo(posterior, 0);
                product.AddTo(posterior);
                LogSpace.Softmax(posterior, posterior);
                foreach ((int source, float[] logs) in factors)
                {
                    double mean = 0, square = 0;
                    for (int c = 0; c < logs.Length; c++)
                    {
                        (mean, square) = (mean + posterior[c] * logs[c], square + posterior[c] * logs[c] * logs[c]);
                    }

                    // Leaving the discount out of the curvature bounds the coupling between sources, so that each can step alone.
                    slope[source] += NaiveBayesProduct.Discount(factors.Length) * (logs[truth] - mean);
                    curvature[source] += square - mean * mean;
                }
            }

            for (int source = 0; source < sources; source++)
            {
                weights[source] = Math.Clamp(weights[source] + (float)Math.Clamp(slope[source] / curvature[source], -0.2, 0.2), Least, Most);
            }
        }

        return weights;
    }
}
