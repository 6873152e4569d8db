using System.Numerics;
using HarActors.Recordings.Manifests;

namespace HarActors.Simulation.Faults;

/// <summary>The clock runs fast, or slow if the rate is negative. What it has gained by the end of the span stays.</summary>
internal sealed record ClockDrift(double Rate) : Fault
{
    public override SampleEdit Begin(Onset onset) => (ref seconds, _) =>
    {
        seconds += Rate * Math.Max(0, Math.Min(seconds, ToSeconds) - onset.FromSeconds);
        return true;
    };
}

/// <summary>Repeats the last sample from before the fault, or the given value in every column.</summary>
internal sealed record Stuck(float? Value) : Fault
{
    public override SampleEdit Begin(Onset onset)
    {
        float[]? held = null;
        return (ref seconds, values) =>
        {
            held ??= values.ToArray();
            if (!Covers(seconds))
            {
                values.CopyTo(held);
            }
            else if (Value is { } value)
            {
                values.Fill(value);
            }
            else
            {
                held.CopyTo(values);
            }

            return true;
        };
    }
}

/// <summary>White Gaussian noise, in the unit of each column.</summary>
/// <param name="IsPure">The signal is gone, and the noise lies around its last value.</param>
internal sealed record Noise(float Spread, bool IsPure) : Fault
{
    public override bool Suits(SensorKind kind) => kind is SensorKind.Inertial or SensorKind.Receiver or SensorKind.Blob;

    public override SampleEdit Begin(Onset onset)
    {
        SampleEdit? hold = IsPure ? new Stuck(Value: null) { FromSeconds = FromSeconds, ToSeconds = ToSeconds }.Begin(onset) : null;
        return (ref seconds, values) =>
        {
            hold?.Invoke(ref seconds, values);
            if (Covers(seconds))
            {
                Add(values, onset);
            }

            return true;
        };
    }

    private void Add(Span<float> values, Onset onset)
    {
        if (onset.Kind == SensorKind.Blob)
        {
            // The box moves as a whole, so that its edges cannot cross.
            (float across, float down) = (Spread * onset.Random.NextNormal(), Spread * onset.Random.NextNormal());
            (new Vector4(values) + new Vector4(across, down, across, down)).CopyTo(values);
            return;
        }

        foreach (ref float value in values)
        {
            value += Spread * onset.Random.NextNormal();
        }
    }
}

/// <summary>An offset grows evenly to its size and stays. Each axis of an accelerometer also gains or loses up to that share.</summary>
internal sealed record CalibrationDrift(float Size, double OverSeconds) : Fault
{
    public override bool Suits(SensorKind kind) => kind is SensorKind.Inertial or SensorKind.Receiver;

    public override SampleEdit Begin(Onset onset)
    {
        Vector3 offset = onset.Random.NextDirection(), gain = onset.Random.NextDirection();
        return (ref seconds, values) =>
        {
            float size = Covers(seconds) ? Size * (float)Math.Min(1, (seconds - onset.FromSeconds) / OverSeconds) : 0;
            if (onset.Kind == SensorKind.Inertial)
            {
                (new Vector3(values) * (Vector3.One + size * gain) + size * offset).CopyTo(values);
            }
            else
            {
                values[0] += MathF.CopySign(size, offset.X);
            }

            return true;
        };
    }
}

/// <summary>The device is turned on the body. With neither angle nor axis, every orientation is as likely as any other.</summary>
internal sealed record Turn(float? AngleRad, Vector3? Axis) : Fault
{
    public override bool Suits(SensorKind kind) => kind == SensorKind.Inertial;

    public override SampleEdit Begin(Onset onset)
    {
        Random random = onset.Random;
        Quaternion turn = AngleRad is null && Axis is null
            ? Quaternion.Normalize(new Quaternion(random.NextNormal(), random.NextNormal(), random.NextNormal(), random.NextNormal()))
            : Quaternion.CreateFromAxisAngle(Axis ?? random.NextDirection(), AngleRad ?? MathF.Tau * random.NextSingle());
        return (ref seconds, values) =>
        {
            for (int first = 0; first < values.Length && Covers(seconds); first += 3)
            {
                Vector3.Transform(new Vector3(values[first..]), turn).CopyTo(values[first..]);
            }

            return true;
        };
    }
}
