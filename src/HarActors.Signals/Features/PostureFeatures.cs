using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Features;

/// <summary>The course of tilt, activity and vertical speed through the excerpt, half a second at a time.</summary>
internal static class PostureFeatures
{
    private const int Step = Grid.SamplesPerHop;

    public static void AddCourse(ReadOnlySpan<Triple> acceleration, in Triple gravity, FeatureColumns columns)
    {
        Triple up = gravity.Direction();
        Vector<float> meanLength = default, speed = default;
        Span<Vector<float>> speeds = stackalloc Vector<float>[Excerpt.Length / Step];
        foreach (ref readonly Triple sample in acceleration)
        {
            meanLength += sample.Length() * (1f / Excerpt.Length);
        }

        Vector<float> meanSpeed = default;
        for (int part = 0; part < speeds.Length; part++)
        {
            ReadOnlySpan<Triple> samples = acceleration.Slice(part * Step, Step);
            Triple mean = Triple.Mean(samples);
            Vector<float> squares = default;
            foreach (ref readonly Triple sample in samples)
            {
                squares += (sample - mean).Dot(sample - mean);
                speed += (sample.Length() - meanLength) * (9.81f / Grid.RateHz);
                speeds[part] += speed * (1f / Step);
            }

            columns.AddLog(Vector.SquareRoot(squares * (1f / Step)), 2 * Channel.Noise);
            columns.AddLog((mean.Direction() - up).Length(), 0.02f);
            meanSpeed += speeds[part] * (1f / speeds.Length);
        }

        foreach (Vector<float> each in speeds)
        {
            columns.Add(each - meanSpeed);
        }
    }

    /// <summary>Where gravity points in the body frame, now and through the excerpt.</summary>
    public static void AddTilt(ReadOnlySpan<Triple> acceleration, in Triple gravity, in Triple up, in Triple forward, FeatureColumns columns)
    {
        Triple now = gravity.Direction(), side = up.Cross(forward);
        columns.AddLog((now - up).Length(), 0.03f);
        columns.Add(Vector.Abs(now.Dot(side)));
        Vector<float> lean = now.Dot(forward);
        columns.Add(lean / (Vector.Abs(lean) + new Vector<float>(0.1f)));
        for (int start = 0; start < Excerpt.Length; start += Step)
        {
            Triple then = Triple.Mean(acceleration.Slice(start, Step)).Direction();
            columns.Add((then - up).Length());
            columns.Add(then.Dot(forward) - lean);
        }
    }
}
