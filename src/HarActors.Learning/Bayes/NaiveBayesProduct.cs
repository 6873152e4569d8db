namespace HarActors.Learning.Bayes;

/// <summary>
/// The product of any number of sources' likelihoods, in logs. A missing source is a missing factor. Sources are
/// not independent, so each has a weight, and n of them together count as the square root of n.
/// </summary>
internal sealed class NaiveBayesProduct(int classes)
{
    private readonly float[] _sum = new float[classes];

    public int Factors { get; private set; }

    public static float Discount(int factors) => factors == 0 ? 0 : 1 / MathF.Sqrt(factors);

    public void Clear()
    {
        Array.Clear(_sum);
        Factors = 0;
    }

    public void Multiply(ReadOnlySpan<float> logLikelihoods, float weight)
    {
        for (int c = 0; c < _sum.Length; c++)
        {
            _sum[c] += weight * logLikelihoods[c];
        }

        Factors++;
    }

    /// <summary>Adds the product to <paramref name="logs"/>: to zeros for a likelihood, or to the log prior, which so counts once.</summary>
    public void AddTo(Span<float> logs)
    {
        float discount = Discount(Factors);
        for (int c = 0; c < _sum.Length; c++)
        {
            logs[c] += discount * _sum[c];
        }
    }
}
