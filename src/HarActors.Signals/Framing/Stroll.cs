using System.Numerics;
using System.Numerics.Tensors;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Framing;

/// <summary>Four seconds of walking, found by a rule that needs neither a model nor a frame, and the frame that they suggest.</summary>
/// <param name="Weight">Larger for more regular strides, which favours level ground over stairs.</param>
internal readonly record struct Stroll(long Window, BodyFrame Frame, float Weight)
{
    private const int Length = 4 * Grid.RateHz;
    private const float LeastSpreadG = 0.06f, MostSpreadG = 0.8f, RunningSpreadG = 0.45f, LeastRegularity = 0.5f;

    /// <summary>Heel strikes make walking rough; pedalling is smoother than this.</summary>
    private const float LeastRoughness = 0.57f;

    /// <summary>In grid samples: a running stride takes 0.6 to 0.8 s, and a walking one 0.9 to 1.7 s.</summary>
    private const int ShortestRunningStride = 14, ShortestStride = 21, LongestStride = 41;

    public static Stroll? Find(long window, ReadOnlySpan<Reading> excerpt)
    {
        ReadOnlySpan<Reading> readings = excerpt[^Length..];
        Span<float> bounce = stackalloc float[Length];
        for (int i = 0; i < Length; i++)
        {
            bounce[i] = readings[i].AccelerationG.Length();
        }

        TensorPrimitives.Subtract(bounce, TensorPrimitives.Average<float>(bounce), bounce);
        float norm = TensorPrimitives.Norm(bounce), spreadG = norm / MathF.Sqrt(Length);
        if (spreadG is < LeastSpreadG or > MostSpreadG || TensorPrimitives.Distance(bounce[1..], bounce[..^1]) < LeastRoughness * norm)
        {
            return null;
        }

        (float regularity, int stride) = BestRepeat(bounce, ShortestStride, LongestStride);
        bool runs = spreadG > RunningSpreadG && BestRepeat(bounce, ShortestRunningStride, ShortestStride - 2).Likeness > regularity - 0.15f;
        Vector3 early = Reading.MeanAcceleration(readings[..(Length / 2)]), late = Reading.MeanAcceleration(readings[(Length / 2)..]);
        return regularity < LeastRegularity || runs || Vector3.Distance(early, late) > 0.3f || (early + late).Length() < 1
            ? null
            : new Stroll(window, FrameOf(readings, (float)stride / Grid.RateHz), regularity * regularity * regularity);
    }

    private static (float Likeness, int Lag) BestRepeat(ReadOnlySpan<float> signal, int leastLag, int mostLag)
    {
        // The tilt prefers a stride to a stride and a half.
        const float Tilt = 0.004f;
        (float Likeness, int Lag) best = (-1, leastLag);
        for (int lag = leastLag; lag <= mostLag; lag++)
        {
            float likeness = TensorPrimitives.CosineSimilarity(signal[lag..], signal[..^lag]);
            best = likeness - Tilt * lag > best.Likeness - Tilt * best.Lag ? (likeness, lag) : best;
        }

        return best;
    }

    private static BodyFrame FrameOf(ReadOnlySpan<Reading> readings, float strideSeconds)
    {
        const int Reach = 4;

        // A tapered mean is hardly moved by the part of a stride at either end.
        Vector3 mean = Vector3.Zero, forward = Vector3.Zero;
        for (int i = 0; i < Length; i++)
        {
            mean += readings[i].AccelerationG * (Math.Min(i + 0.5f, Length - i - 0.5f) * 4 / (Length * Length));
        }

        Vector3 up = Vector3.Normalize(mean);
        float vertical = 0, horizontal = 0;
        for (int i = Reach; i < Length - Reach; i++)
        {
            Vector3 swing = readings[i].AccelerationG - mean;
            float rise = Vector3.Dot(swing, up);
            swing -= rise * up;
            forward += swing * Vector3.Dot(readings[i + Reach].AccelerationG - readings[i - Reach].AccelerationG, up);
            (vertical, horizontal) = (vertical + rise * rise, horizontal + swing.LengthSquared());
        }

        return new BodyFrame(up, forward / (forward.Length() + 1e-6f), MathF.Sqrt(vertical / (Length - 2 * Reach)), MathF.Sqrt(horizontal / (Length - 2 * Reach)), strideSeconds);
    }
}
