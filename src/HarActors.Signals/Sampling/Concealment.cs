using System.Numerics;

namespace HarActors.Signals.Sampling;

/// <summary>
/// Fills the holes in a stretch of grid samples, as telephones conceal lost speech. In a movement that repeats, a hole
/// takes the same part of the nearest stride that arrived. A straight line there would pass for a gentler activity, and
/// a mirror image would turn stairs up into stairs down.
/// </summary>
internal static class Concealment
{
    /// <summary>In grid samples: from a running stride to a slow one on stairs.</summary>
    private const int ShortestStride = 14, LongestStride = 48;
    private const int LeastPairs = 20;

    /// <summary>Of what unrelated samples differ by, those a stride apart may differ by this share.</summary>
    private const float MostMismatch = 0.75f;

    /// <summary>Prefers one stride to two, and a near stride to a far one.</summary>
    private const float CostPerLag = 0.003f, CostPerStride = 0.2f;

    /// <summary>A hole is filled in pieces. Each is matched by the samples to either side, up to a few strides away.</summary>
    private const int Piece = 8, Surroundings = 10, MostStrides = 3, MostSlip = 2;

    /// <param name="from">Samples before this one only lend their values, and their holes may stay.</param>
    public static void Fill(Span<Reading> samples, ReadOnlySpan<bool> isReal, int from)
    {
        int first = isReal.IndexOf(true), end = isReal.LastIndexOf(true) + 1;
        if (first < 0)
        {
            return;
        }

        // The two ends of an unbroken run, such as a whole recording, are only mirrored.
        Span<bool> isFilled = stackalloc bool[samples.Length];
        isReal.CopyTo(isFilled);
        if (isReal[first..end].Contains(false) && StrideOf(samples[from..], isReal[from..]) is { } stride)
        {
            Repeat(samples, isReal, isFilled, from, stride);
        }

        (first, end) = (isFilled.IndexOf(true), isFilled.LastIndexOf(true) + 1);
        Interpolate(samples[first..end], isFilled[first..end]);
        Mirror(samples, first, end);
    }

    /// <summary>Null if the movement does not repeat, or too little of it is left to tell.</summary>
    private static int? StrideOf(ReadOnlySpan<Reading> samples, ReadOnlySpan<bool> isReal)
    {
        Span<float> mismatch = stackalloc float[LongestStride + 1];
        (float sum, int lags, int best) = (0, 0, 0);
        mismatch[0] = float.PositiveInfinity;
        for (int lag = 4; lag <= LongestStride; lag++)
        {
            (float squares, int pairs) = (0, 0);
            for (int i = lag; i < samples.Length; i++)
            {
                if (isReal[i] && isReal[i - lag])
                {
                    (squares, pairs) = (squares + Vector3.DistanceSquared(samples[i].AccelerationG, samples[i - lag].AccelerationG), pairs + 1);
                }
            }

            if (pairs >= LeastPairs)
            {
                // Against the shorter lags alone, so that a slow change of posture never seems to repeat.
                (sum, lags) = (sum + squares / pairs, lags + 1);
                mismatch[lag] = squares / pairs / (sum / lags);
                best = lag >= ShortestStride && mismatch[lag] + CostPerLag * lag < mismatch[best] + CostPerLag * best ? lag : best;
            }
        }

        return mismatch[best] < MostMismatch ? best : null;
    }

    private static void Repeat(Span<Reading> samples, ReadOnlySpan<bool> isReal, Span<bool> isFilled, int from, int stride)
    {
        for (int start = from; start < samples.Length; start++)
        {
            if (isFilled[start])
            {
                continue;
            }

            int end = start + 1;
            while (end < samples.Length && end - start < Piece && !isFilled[end])
            {
                end++;
            }

            int shift = BestShift(samples, isReal, start, end, stride);
            for (int i = start; shift != 0 && i < end && IsAt(isReal, i + shift); i++)
            {
                (samples[i], isFilled[i]) = (samples[i + shift], true);
            }
        }
    }

    /// <summary>Strides differ in length, so this tries the shifts near each whole number of them. It is 0 if none has a sample to lend.</summary>
    private static int BestShift(ReadOnlySpan<Reading> samples, ReadOnlySpan<bool> isReal, int start, int end, int stride)
    {
        (float Cost, int Shift) best = (float.PositiveInfinity, 0);
        for (int strides = -MostStrides; strides <= MostStrides; strides++)
        {
            for (int slip = -MostSlip; strides != 0 && slip <= MostSlip; slip++)
            {
                int shift = strides * stride + slip;
                if (!IsAt(isReal, start + shift))
                {
                    continue;
                }

                (float squares, int pairs) = (0, 0);
                for (int i = Math.Max(0, start - Surroundings); i < Math.Min(samples.Length, end + Surroundings); i++)
                {
                    if (isReal[i] && IsAt(isReal, i + shift))
                    {
                        (squares, pairs) = (squares + Vector3.DistanceSquared(samples[i].AccelerationG, samples[i + shift].AccelerationG), pairs + 1);
                    }
                }

                // A match of few samples may be chance. With hardly any, whole strides are the last resort.
                float cost = (pairs < 4 ? 1000 * (1 + Math.Abs(slip)) : squares / (pairs - 3)) * (1 + CostPerStride * Math.Abs(strides));
                best = cost < best.Cost ? (cost, shift) : best;
            }
        }

        return best.Shift;
    }

    private static bool IsAt(ReadOnlySpan<bool> flags, int index) => (uint)index < flags.Length && flags[index];

    private static void Interpolate(Span<Reading> samples, ReadOnlySpan<bool> isFilled)
    {
        for (int before = 0, after = 1; after < samples.Length; after++)
        {
            if (isFilled[after])
            {
                for (int i = before + 1; i < after; i++)
                {
                    float share = (float)(i - before) / (after - before);
                    samples[i] = samples[before] * (1 - share) + samples[after] * share;
                }

                before = after;
            }
        }
    }

    private static void Mirror(Span<Reading> samples, int first, int end)
    {
        int period = 2 * (end - first);
        for (int i = 0; i < samples.Length; i++)
        {
            int offset = ((i - first) % period + period) % period;
            samples[i] = samples[first + Math.Min(offset, period - 1 - offset)];
        }
    }
}
