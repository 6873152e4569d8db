using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Impacts;

/// <summary>
/// Describes the descent before an impact, the impact, the change of orientation and the stillness after. No feature
/// needs a body frame, since a fall may come before the first walk. Stored models depend on their meaning and order.
/// </summary>
internal static class ImpactFeatures
{
    public const int Count = 6 * Parts + 6;
    private const int Parts = 15;

    /// <summary>In grid samples from the peak: finer where things happen fast.</summary>
    private static ReadOnlySpan<int> Edges => [-48, -36, -24, -18, -13, -9, -5, -2, 3, 7, 12, 18, 26, 38, 54, 72];

    public static void Describe(ReadOnlySpan<Vector3> accelerationG, Span<float> features)
    {
        Vector3 before = Mean(Part(accelerationG, -48, -24)), after = Mean(Part(accelerationG, 26, 54)), last = Mean(Part(accelerationG, 54, 72));
        float speed = 0, fastestDescent = 0;
        for (int part = 0; part < Parts; part++)
        {
            ReadOnlySpan<Vector3> samples = Part(accelerationG, Edges[part], Edges[part + 1]);
            Vector3 mean = Mean(samples);
            float least = float.MaxValue, most = 0, length = 0, squares = 0;
            foreach (Vector3 sample in samples)
            {
                float g = sample.Length();
                (least, most, length, squares) = (Math.Min(least, g), Math.Max(most, g), length + g, squares + Vector3.DistanceSquared(sample, mean));
                speed = Math.Min(0, speed + (g - 1) * 9.81f / Grid.RateHz);
                fastestDescent = Edges[part] < 0 ? Math.Min(fastestDescent, speed) : fastestDescent;
            }

            ReadOnlySpan<float> own =
                [MathF.Log(0.3f + length / samples.Length), Math.Min(least, 1.5f), MathF.Log(0.3f + most), MathF.Log(0.015f + MathF.Sqrt(squares / samples.Length)), Turn(mean, before), Turn(mean, after)];
            own.CopyTo(features[(6 * part)..]);
        }

        Vector3 peak = accelerationG[Impact.Before];
        ReadOnlySpan<float> whole = [Turn(before, after), Turn(before, last), fastestDescent, Turn(peak, before), Turn(peak, after), WeightlessSeconds(accelerationG)];
        whole.CopyTo(features[(6 * Parts)..]);
    }

    /// <summary>The longest time below 0.2 g in the second before the impact. A body pivots as it falls; only a loose device drops freely.</summary>
    public static float WeightlessSeconds(ReadOnlySpan<Vector3> accelerationG)
    {
        int run = 0, longest = 0;
        foreach (Vector3 sample in Part(accelerationG, -Grid.RateHz, 0))
        {
            run = sample.Length() < 0.2f ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return (float)longest / Grid.RateHz;
    }

    private static ReadOnlySpan<Vector3> Part(ReadOnlySpan<Vector3> accelerationG, int from, int to) => accelerationG[(Impact.Before + from)..(Impact.Before + to)];

    private static Vector3 Mean(ReadOnlySpan<Vector3> samples)
    {
        Vector3 sum = Vector3.Zero;
        foreach (Vector3 sample in samples)
        {
            sum += sample;
        }

        return sum / samples.Length;
    }

    /// <summary>The distance between two directions: 0 for the same, 2 for opposite ones.</summary>
    private static float Turn(Vector3 one, Vector3 other) => Vector3.Distance(one / (one.Length() + 1e-3f), other / (other.Length() + 1e-3f));
}
