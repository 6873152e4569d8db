using System.Numerics;

namespace HarActors.Signals.Calibrating;

/// <summary>A correction of an accelerometer, axis by axis.</summary>
internal sealed record Calibration(Vector3 Gain, Vector3 OffsetG)
{
    public static Calibration None { get; } = new(Vector3.One, Vector3.Zero);

    public Vector3 Apply(Vector3 accelerationG) => accelerationG * Gain + OffsetG;
}
