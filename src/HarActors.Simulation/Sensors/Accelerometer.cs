using System.Numerics;
using HarActors.Recordings.Manifests;
using HarActors.Simulation.Bodies;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation.Sensors;

/// <summary>A wearable, worn any way round, with its own noise and error of calibration.</summary>
internal sealed class Accelerometer : SampledSensor
{
    private const float RangeG = 8, StepsPerG = 1000;

    private readonly BodyMotion _motion;
    private readonly Dice _dice;
    private readonly Matrix4x4 _mounting;
    private readonly float _noiseG;

    public Accelerometer(Placement placement, int rateHz, Seed seed)
        : base(rateHz, 3)
    {
        (_motion, _dice) = (new BodyMotion(placement, rateHz, seed.For("body")), new Dice(seed));
        _noiseG = _dice.Between(0.002f, 0.005f);
        _mounting = Matrix4x4.CreateFromQuaternion(Quaternion.Normalize(new Quaternion(_dice.NormalVector(), _dice.Normal())))
            * Matrix4x4.CreateScale(Vector3.One + 0.01f * _dice.NormalVector())
            * Matrix4x4.CreateTranslation(0.015f * _dice.NormalVector());
    }

    protected override void Observe(Act act, double seconds)
    {
        Vector3 g = Vector3.Transform(_motion.Next(act, seconds), _mounting) + _noiseG * _dice.NormalVector();
        g = Vector3.Round(Vector3.Clamp(g, new Vector3(-RangeG), new Vector3(RangeG)) * StepsPerG) / StepsPerG;
        Rows.Add(seconds, g.X, g.Y, g.Z);
    }
}
