using System.Numerics.Tensors;

namespace HarActors.Learning;

/// <summary>Arithmetic on probabilities that are kept as natural logarithms, so that they never underflow.</summary>
internal static class LogSpace
{
    /// <summary>Shifts the values so that their exponentials add up to 1.</summary>
    public static void Normalize(Span<float> logs)
    {
        float max = TensorPrimitives.Max<float>(logs), sum = 0;
        foreach (float value in logs)
        {
            sum += MathF.Exp(value - max);
        }

        TensorPrimitives.Subtract(logs, max + MathF.Log(sum), logs);
    }

    /// <summary>The distribution that is proportional to the exponentials. It may overwrite its input.</summary>
    public static void Softmax(ReadOnlySpan<float> logs, Span<float> probabilities)
    {
        float max = TensorPrimitives.Max(logs), sum = 0;
        for (int i = 0; i < logs.Length; i++)
        {
            sum += probabilities[i] = MathF.Exp(logs[i] - max);
        }

        TensorPrimitives.Divide(probabilities[..logs.Length], sum, probabilities);
    }

    /// <summary>The log odds, kept finite at 0 and 1.</summary>
    public static double Logit(double probability)
    {
        double p = Math.Clamp(probability, 1e-6, 1 - 1e-6);
        return Math.Log(p / (1 - p));
    }

    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
