using System.Numerics;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Fixtures;

/// <summary>Made-up accelerations of 30 s, each with something that happens at <see cref="At"/> to somebody who stands.</summary>
internal static class Mishaps
{
    public const double At = 12;

    /// <summary>Tips over in 0.6 s, hits the floor, bounces and lies.</summary>
    public static Vector3 Fall(double t) => t switch
    {
        < At - 0.6 => Vector3.UnitZ,
        < At - 0.05 => Tipped((t - At + 0.6) / 0.6 * 0.7) * (float)(1 - 1.2 * (t - At + 0.6)),
        < At + 0.12 => new Vector3(3.5f, 1.2f, 2),
        _ => Tipped(1.05) + (float)Math.Exp(-(t - At) / 0.35) * new Vector3(1.1f * Wave(t, 3.1), 0.6f * Wave(t, 2.3), 0.7f * Wave(t, 4.2)),
    };

    /// <summary>Half a second of free fall, one clatter, and dead calm.</summary>
    public static Vector3 Drop(double t) => t switch { < At - 0.45 => Vector3.UnitZ, < At => Vector3.Zero, < At + 0.06 => new(6, 2, 1), _ => Vector3.UnitX };

    public static Vector3 Jump(double t) =>
        Vector3.UnitZ * (t - At) switch { < -0.9 => 1, < -0.65 => 0.5f, < -0.35 => 2, < 0 => 0.05f, < 0.15 => 3.5f, _ => 1 + 0.4f * Wave(t, 2) * (float)Math.Exp(-(t - At) / 0.3) };

    public static Vector3 LieDown(double t) => Tipped(Math.Clamp((t - At + 2) / 2, 0, 1)) * (Math.Abs(t - At) < 0.1 ? 1.6f : 1);

    public static Vector3 Nothing(double t) => Vector3.UnitZ + 0.03f * Wave(t, 0.4) * Vector3.UnitX;

    public static Track Feeling(Func<double, Vector3> acceleration, Placement placement = Placement.Waist, double rateHz = 50, float rangeG = 16, double seconds = 30)
    {
        var random = new Random(1);
        var block = new SampleBlock([.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(i => i / rateHz)], new float[3 * (int)(seconds * rateHz)], 3);
        for (int i = 0; i < block.Count; i++)
        {
            Vector3 noise = 0.01f * new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle());
            Vector3.Clamp(acceleration(block.Times[i]) + noise, new(-rangeG), new(rangeG)).CopyTo(block.Values, 3 * i);
        }

        return new Track(new Sensor(new SensorId(Names.Of(placement)), SensorKind.Inertial, placement), block.InBlocksOf(25));
    }

    private static Vector3 Tipped(double share) => new((float)Math.Sin(share * Math.PI / 2), 0, (float)Math.Cos(share * Math.PI / 2));

    private static float Wave(double t, double hz) => (float)Math.Cos(Math.Tau * hz * (t - At));
}
