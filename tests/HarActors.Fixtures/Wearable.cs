using System.Numerics;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Fixtures;

/// <summary>A made-up inertial sensor. Unturned and on an upright body, its Z axis points up and its X axis forward.</summary>
internal sealed record Wearable(string Id = "belt", Placement Placement = Placement.Waist)
{
    public double RateHz { get; init; } = 50;

    /// <summary>How the device is turned on the body. The noise turns with it, so that nothing else differs.</summary>
    public Quaternion Turn { get; init; } = Quaternion.Identity;

    public bool HasGyroscope { get; init; }

    public int Seed { get; init; }

    public Sensor Sensor => new(new SensorId(Id), SensorKind.Inertial, Placement);

    public SampleBlock Record(Script script)
    {
        var random = new Random(Seed);
        int count = (int)Math.Round(script.Seconds * RateHz), width = HasGyroscope ? 6 : 3;
        var block = new SampleBlock(new double[count], new float[count * width], width);
        for (int i = 0; i < count; i++)
        {
            double time = block.Times[i] = i / RateHz;
            (Vector3 acceleration, Vector3 rotation) = Movement(script.At(time), time);
            Vector3 noise = new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) - new Vector3(0.5f);
            Vector3.Transform(acceleration + 0.004f * noise, Turn).CopyTo(block.Values, i * width);
            if (HasGyroscope)
            {
                Vector3.Transform(rotation + 0.01f * noise, Turn).CopyTo(block.Values, i * width + 3);
            }
        }

        return block;
    }

    public Track Track(Script script) => new(Sensor, Record(script).InBlocksOf(500));

    private static Reading Movement(string activity, double time)
    {
        float Wave(double hz, double phase = 0) => (float)Math.Sin(2 * Math.PI * hz * time + phase);
        Vector3 sway = 0.02f * new Vector3(Wave(0.31), Wave(0.43, 1), 0.5f * Wave(0.7));
        Reading Gait(double stepHz, float g) => new(
            Vector3.UnitZ + g * new Vector3(0.6f * Wave(stepHz, 1.2), 0.4f * Wave(stepHz / 2), Wave(stepHz) + 0.6f * Wave(2 * stepHz, 0.7) + 0.3f * Wave(3 * stepHz, 1.4)),
            g * new Vector3(Wave(stepHz / 2, 0.5), Wave(stepHz), 1.5f * Wave(stepHz / 2)));

        return activity switch
        {
            Script.Walking => Gait(1.8, 0.3f),
            Script.Running => Gait(2.8, 0.9f),
            Script.Standing => new(Vector3.UnitZ + sway, sway),
            Script.Lying => new(Vector3.UnitX + sway, sway),
            _ => new(Vector3.UnitY, Vector3.Zero),
        };
    }
}
