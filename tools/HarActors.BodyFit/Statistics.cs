using System.Numerics;
using HarActors.Simulation.Bodies;

namespace HarActors.BodyFit;

internal static class Statistics
{
    public static float Rounded(double value) => (float)Math.Round(value, 3) + 0f;

    public static float Median(IEnumerable<float> values)
    {
        float[] sorted = [.. values.Order()];
        return Rounded((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2);
    }

    /// <summary>From medians, because a few people in every set wear the device oddly.</summary>
    public static Spread SpreadOf(IEnumerable<float> values)
    {
        float[] all = [.. values];
        float middle = Median(all);
        return new Spread(middle, Median(all.Select(value => 1.4826f * Math.Abs(value - middle))));
    }

    public static Vector3 Mean(Vector3[] samples) => samples.Aggregate(Vector3.Add) / samples.Length;

    /// <summary>The standard deviation of one axis, averaged over the three.</summary>
    public static float Movement(Vector3[] samples)
    {
        Vector3 mean = Mean(samples);
        return MathF.Sqrt(samples.Average(sample => Vector3.DistanceSquared(sample, mean)) / 3);
    }
}
