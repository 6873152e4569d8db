using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Stepping;

/// <summary>
/// Finds the cadence from the length of a stride. A leg or a wrist feels left and right steps differently, and may
/// hardly feel one of them, but every part of the body repeats itself after two. Turning the device changes nothing.
/// </summary>
internal static class Rhythm
{
    /// <summary>In grid samples: from 206 down to 55 steps a minute.</summary>
    private const int ShortestStride = 14, LongestStride = 52;

    /// <summary>A stride is sought in the 4 s around the window, and confirmed in the second around it.</summary>
    private const int Length = 4 * Grid.RateHz, Start = Excerpt.Length - Length, Second = Grid.RateHz, SecondStart = Excerpt.Before - Second / 2;

    private const float LeastSwingG = 0.04f, LeastShareOfSwing = 0.4f, LeastLikeness = 0.2f;

    /// <summary>What tells a stride from a step and from two strides, which repeat too: the bounce, and what is usual.</summary>
    private const float BounceWeight = 0.5f, UsualWeight = 0.4f;
    private const float UsualWalkingStride = 27, UsualRunningStride = 18, RunningBounceG = 0.55f;

    private static readonly float[][] Cosines = StepWaves(Math.Cos), Sines = StepWaves(Math.Sin);

    /// <summary>Steps a second at the centre of an excerpt, or 0.</summary>
    public static float CadenceHz(ReadOnlySpan<Reading> excerpt)
    {
        Span<Vector3> swing = stackalloc Vector3[Excerpt.Length];
        RemoveTilt(excerpt, swing);
        float swingG = Spread(swing.Slice(SecondStart, Second));
        if (swingG < LeastSwingG || swingG < LeastShareOfSwing * Spread(swing[Start..]))
        {
            return 0;
        }

        (int stride, float fraction) = FindStride(excerpt[Start..], swing[Start..]);

        // The first stride of a walk is like the next one only, and the last like the one before.
        int ahead = Math.Min(Second, Excerpt.Length - SecondStart - stride);
        bool repeats = Likeness(swing.Slice(SecondStart - stride, Second + stride), stride) > LeastLikeness
            || Likeness(swing.Slice(SecondStart, ahead + stride), stride) > LeastLikeness;
        return repeats ? 2 * Grid.RateHz / (stride + fraction) : 0;
    }

    private static (int Samples, float Fraction) FindStride(ReadOnlySpan<Reading> readings, ReadOnlySpan<Vector3> swing)
    {
        Span<float> bounce = stackalloc float[Length], fits = stackalloc float[LongestStride + 2];
        for (int i = 0; i < Length; i++)
        {
            bounce[i] = readings[i].AccelerationG.Length();
        }

        TensorPrimitives.Subtract(bounce, TensorPrimitives.Average<float>(bounce), bounce);
        float bounceG = TensorPrimitives.Norm(bounce) / MathF.Sqrt(Length) + 1e-6f;
        for (int lag = ShortestStride - 1; lag <= LongestStride + 1; lag++)
        {
            fits[lag] = Likeness(swing, lag) + BounceWeight * float.Hypot(TensorPrimitives.Dot(bounce, Cosines[lag]), TensorPrimitives.Dot(bounce, Sines[lag])) / bounceG;
        }

        float usual = bounceG > RunningBounceG ? UsualRunningStride : UsualWalkingStride;
        (int best, float bestScore) = (ShortestStride, float.MinValue);
        for (int lag = ShortestStride; lag <= LongestStride; lag++)
        {
            float octaves = MathF.Log2(lag / usual), score = fits[lag] - UsualWeight * octaves * octaves;
            (best, bestScore) = score > bestScore ? (lag, score) : (best, bestScore);
        }

        return (best, Parabola.Through(fits[best - 1], fits[best], fits[best + 1]).Offset);
    }

    /// <summary>Takes away the mean of the second around each sample, and with it gravity and slow turns of the device.</summary>
    private static void RemoveTilt(ReadOnlySpan<Reading> excerpt, Span<Vector3> swing)
    {
        const int Reach = Second / 2;
        Span<Vector3> sums = stackalloc Vector3[Excerpt.Length + 1];
        sums[0] = Vector3.Zero;
        for (int i = 0; i < Excerpt.Length; i++)
        {
            sums[i + 1] = sums[i] + excerpt[i].AccelerationG;
        }

        for (int i = 0; i < Excerpt.Length; i++)
        {
            int from = Math.Max(0, i - Reach), to = Math.Min(Excerpt.Length, i + Reach + 1);
            swing[i] = excerpt[i].AccelerationG - (sums[to] - sums[from]) / (to - from);
        }
    }

    private static float Spread(ReadOnlySpan<Vector3> swing) => TensorPrimitives.Norm(MemoryMarshal.Cast<Vector3, float>(swing)) / MathF.Sqrt(swing.Length);

    private static float Likeness(ReadOnlySpan<Vector3> swing, int lag)
    {
        float likeness = TensorPrimitives.CosineSimilarity(MemoryMarshal.Cast<Vector3, float>(swing[lag..]), MemoryMarshal.Cast<Vector3, float>(swing[..^lag]));
        return float.IsFinite(likeness) ? likeness : 0;
    }

    /// <summary>For each stride, a tapered wave with two periods in it, scaled to give the root mean square of a sine.</summary>
    private static float[][] StepWaves(Func<double, double> wave) =>
    [
        .. Enumerable.Range(0, LongestStride + 2).Select(stride => Enumerable.Range(0, Length)
            .Select(i => (float)(wave(4 * Math.PI * i / Math.Max(stride, 1)) * Math.Sin(Math.PI * (i + 0.5) / Length) * Math.PI / (Math.Sqrt(2) * Length))).ToArray()),
    ];
}
