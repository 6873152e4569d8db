using System.Numerics;

namespace HarActors.Signals.Framing;

/// <summary>The latest strolls since a device was put on. The frame is their mode, so that stairs and stooping do not bend it.</summary>
internal sealed class Wearing
{
    public const int Capacity = 256;

    /// <summary>The kernel's width is about 6 degrees.</summary>
    private const float Sharpness = 45;

    private readonly Stroll[] _strolls = new Stroll[Capacity];
    private readonly float[] _density = new float[Capacity];

    public long Count { get; private set; }

    public long FirstWindow { get; private set; }

    public long LastWindow { get; private set; }

    public BodyFrame Frame { get; private set; } = BodyFrame.Unknown;

    public void Add(Stroll stroll)
    {
        int slot = (int)(Count % Capacity), held = (int)Math.Min(++Count, Capacity), densest = slot;
        (FirstWindow, LastWindow) = (Count == 1 ? stroll.Window : FirstWindow, stroll.Window);
        Stroll dropped = _strolls[slot];
        (_strolls[slot], _density[slot]) = (stroll, stroll.Weight);
        for (int i = 0; i < held; i++)
        {
            if (i != slot)
            {
                float nearness = Nearness(_strolls[i].Frame.Up, stroll.Frame.Up);
                _density[i] += stroll.Weight * nearness - dropped.Weight * Nearness(_strolls[i].Frame.Up, dropped.Frame.Up);
                _density[slot] += _strolls[i].Weight * nearness;
            }
        }

        for (int i = 0; i < held; i++)
        {
            densest = _density[i] > _density[densest] ? i : densest;
        }

        Frame = MeanAround(_strolls[densest].Frame.Up, _strolls.AsSpan(0, held));
    }

    private static float Nearness(Vector3 one, Vector3 other)
    {
        float closeness = Math.Max(0, 1 - Sharpness / 4 * Vector3.DistanceSquared(one, other));
        return closeness * closeness * closeness * closeness;
    }

    private static BodyFrame MeanAround(Vector3 centre, ReadOnlySpan<Stroll> strolls)
    {
        Vector3 up = Vector3.Zero, forward = Vector3.Zero;
        float total = 0, bounceG = 0, swayG = 0, strideSeconds = 0;
        foreach ((_, BodyFrame frame, float regularity) in strolls)
        {
            float weight = regularity * Nearness(centre, frame.Up);
            (up, forward) = (up + weight * frame.Up, forward + weight * frame.Forward);
            (total, bounceG, swayG) = (total + weight, bounceG + weight * frame.BounceG, swayG + weight * frame.SwayG);
            strideSeconds += weight * frame.StrideSeconds;
        }

        up = Vector3.Normalize(up);
        forward -= Vector3.Dot(forward, up) * up;
        return new BodyFrame(up, forward / (forward.Length() + 1e-6f), bounceG / total, swayG / total, strideSeconds / total);
    }
}
