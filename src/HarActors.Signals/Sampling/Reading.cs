using System.Numerics;

namespace HarActors.Signals.Sampling;

/// <summary>One inertial sample in the device's frame. Without a gyroscope the rotation is NaN.</summary>
internal readonly record struct Reading(Vector3 AccelerationG, Vector3 RotationRadS)
{
    public static Reading From(ReadOnlySpan<float> row) => new(new Vector3(row), row.Length >= 6 ? new Vector3(row[3..]) : Vector3.NaN);

    public static Vector3 MeanAcceleration(ReadOnlySpan<Reading> readings)
    {
        Vector3 sum = Vector3.Zero;
        foreach (Reading reading in readings)
        {
            sum += reading.AccelerationG;
        }

        return sum / readings.Length;
    }

    public static Reading operator +(Reading left, Reading right) =>
        new(left.AccelerationG + right.AccelerationG, left.RotationRadS + right.RotationRadS);

    public static Reading operator *(Reading reading, float factor) => new(reading.AccelerationG * factor, reading.RotationRadS * factor);
}
