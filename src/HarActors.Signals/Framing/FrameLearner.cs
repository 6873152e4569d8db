using System.Numerics;

namespace HarActors.Signals.Framing;

/// <summary>Learns the body frame from walking, and starts again when the walking shows that the device now sits differently.</summary>
internal sealed class FrameLearner
{
    /// <summary>Strolls come a second apart. Fewer than these may be a shake of the hand.</summary>
    private const int LeastStrolls = 3, StrollsToChange = 6;

    /// <summary>Cosines of 35 and 60 degrees. Stairs tilt a thigh by less.</summary>
    private const float SameUp = 0.82f, SameForward = 0.5f;

    private Wearing? _rival;

    /// <summary>Null until the wearer has walked.</summary>
    public Wearing? Current { get; private set; }

    public BodyFrame Frame => Current?.Frame ?? BodyFrame.Unknown;

    public void Add(Stroll stroll)
    {
        if (Current is not null && IsUpright(stroll, Current) && Vector3.Dot(stroll.Frame.Forward, Current.Frame.Forward) > -SameForward)
        {
            Current.Add(stroll);
            _rival = null;
            return;
        }

        _rival = _rival is not null && IsUpright(stroll, _rival) ? _rival : new Wearing();
        _rival.Add(stroll);

        // Forward is less sure than up, so a turn about the vertical needs more proof.
        if (_rival.Count >= (Current is null ? LeastStrolls : IsUpright(stroll, Current) ? 5 * StrollsToChange : StrollsToChange))
        {
            (Current, _rival) = (_rival, null);
        }
    }

    private static bool IsUpright(Stroll stroll, Wearing wearing) => Vector3.Dot(stroll.Frame.Up, wearing.Frame.Up) > SameUp;
}
