using System.Numerics;

namespace HarActors.Learning.Networks;

/// <summary>Brings each feature to zero mean and unit spread. A missing feature, given as NaN, becomes its mean.</summary>
internal sealed record Standardizer(float[] Mean, float[] Scale)
{
    /// <summary>In standard deviations: one wild feature must not outvote the rest.</summary>
    private const float Limit = 6;

    public static Standardizer Fit(IReadOnlyList<float[]> rows)
    {
        int width = rows[0].Length;
        var fitted = new Standardizer(new float[width], new float[width]);
        for (int i = 0; i < width; i++)
        {
            double count = 0, sum = 0, squares = 0;
            foreach (float[] row in rows)
            {
                if (float.IsFinite(row[i]))
                {
                    (count, sum, squares) = (count + 1, sum + row[i], squares + (double)row[i] * row[i]);
                }
            }

            // A feature that never varied in training taught nothing, so it is ignored for good.
            double mean = sum / Math.Max(count, 1), variance = squares / Math.Max(count, 1) - mean * mean;
            fitted.Mean[i] = (float)mean;
            fitted.Scale[i] = variance > 1e-10 ? (float)(1 / Math.Sqrt(variance)) : 0;
        }

        return fitted;
    }

    public void Apply(ReadOnlySpan<float> features, Span<float> standard)
    {
        standard[features.Length..Mean.Length].Clear();
        int i = 0;
        for (; i <= features.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<float> z = (new Vector<float>(features[i..]) - new Vector<float>(Mean, i)) * new Vector<float>(Scale, i);
            Vector.ClampNative(Vector.AndNot(z, Vector.IsNaN(z)), new(-Limit), new(Limit)).CopyTo(standard[i..]);
        }

        for (; i < features.Length; i++)
        {
            float z = (features[i] - Mean[i]) * Scale[i];
            standard[i] = float.IsNaN(z) ? 0 : Math.Clamp(z, -Limit, Limit);
        }
    }
}
