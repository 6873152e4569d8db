using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Impacts;

/// <summary>A peak of acceleration that may be a fall, with the 2 s before it and the 3 s after.</summary>
/// <param name="Window">The window with which it became known, 1.5 s later.</param>
internal sealed record Impact(long Window, double Seconds, Vector3[] AccelerationG)
{
    /// <summary>In grid samples, with a margin that lets training vary the speed.</summary>
    public const int Before = 54, After = 78;

    /// <summary>On the grid, which blunts a peak. A brisk step reaches it too.</summary>
    private const float LeastPeakG = 1.35f;

    public float PeakG => AccelerationG[Before].Length();

    /// <summary>Looks in one half second of the excerpt, so that each moment is examined once.</summary>
    public static Impact? Find(long window, ReadOnlySpan<Reading> excerpt)
    {
        int peak = Before;
        for (int i = Before; i < Before + Grid.SamplesPerHop; i++)
        {
            peak = excerpt[i].AccelerationG.LengthSquared() > excerpt[peak].AccelerationG.LengthSquared() ? i : peak;
        }

        float height = excerpt[peak].AccelerationG.LengthSquared();
        if (height < LeastPeakG * LeastPeakG)
        {
            return null;
        }

        for (int i = peak - Grid.RateHz; i <= peak + Grid.RateHz; i++)
        {
            if (excerpt[i].AccelerationG.LengthSquared() is var other && (other > height || (other == height && i < peak)))
            {
                return null;
            }
        }

        var around = new Vector3[Before + After];
        for (int i = 0; i < around.Length; i++)
        {
            around[i] = excerpt[peak - Before + i].AccelerationG;
        }

        return new Impact(window, (Excerpt.FirstSampleOf(window) + peak + 0.5) / Grid.RateHz, around);
    }
}
