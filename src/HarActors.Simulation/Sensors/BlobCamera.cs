using System.Numerics;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Simulation.Bodies;
using HarActors.Simulation.Homes;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation.Sensors;

/// <summary>A depth camera high in a corner of a room, which gives the box around each person in view and their height.</summary>
internal sealed class BlobCamera : SampledSensor
{
    private const float RateHz = 10, MountedAtM = 2.2f, FocalPixels = 150, NearestM = 0.3f, LeastPixels = 8, MissChance = 0.03f;

    private readonly Room _room;
    private readonly Dice _dice;
    private readonly Matrix4x4 _view;

    public BlobCamera(Room room, Seed seed)
        : base(RateHz, 5)
    {
        (_room, _dice) = (room, new Dice(seed));
        _view = Matrix4x4.CreateLookAt(room.At(0, 0).PositionM + MountedAtM * Vector3.UnitZ, room.At(0.5f, 0.5f).PositionM + Vector3.UnitZ, Vector3.UnitZ);
    }

    public static FrameSize Frame { get; } = new(320, 240);

    protected override void Observe(Act act, double seconds)
    {
        if (act.Room != _room.Name || _dice.Chance(MissChance))
        {
            return;
        }

        Vector3 sizeM = act.HeightM * Vector3.Lerp(Proportions(act.Before), Proportions(act.Pose.Activity), Tilt.Ease(act.ShareAt(seconds)));
        Vector3 floorM = act.PositionAt(seconds);
        Vector2 frame = new(Frame.WidthPixels, Frame.HeightPixels), least = Vector2.PositiveInfinity, most = Vector2.NegativeInfinity;
        for (int corner = 0; corner < 8; corner++)
        {
            Vector3 seen = Vector3.Transform(floorM + sizeM * new Vector3((corner & 1) - 0.5f, (corner >> 1 & 1) - 0.5f, corner >> 2), _view);
            Vector2 pixel = frame / 2 + new Vector2(seen.X, -seen.Y) * (FocalPixels / Math.Max(NearestM, -seen.Z));
            (least, most) = (Vector2.Min(least, pixel), Vector2.Max(most, pixel));
        }

        (least, most) = (Measured(least), Measured(most));
        if (most.X - least.X >= LeastPixels && most.Y - least.Y >= LeastPixels)
        {
            Rows.Add(seconds, least.X, least.Y, most.X, most.Y, MathF.Round(sizeM.Z + 0.02f * _dice.Normal(), 2));
        }

        Vector2 Measured(Vector2 pixel) => Vector2.Round(Vector2.Clamp(pixel + (0.5f + act.Effort) * new Vector2(_dice.Normal(), _dice.Normal()), Vector2.Zero, frame));
    }

    /// <summary>The box around a body, as shares of its height.</summary>
    private static Vector3 Proportions(string activity) => activity switch
    {
        Activity.Lying => new(0.95f, 0.28f, 0.22f),
        Activity.Sitting => new(0.36f, 0.28f, 0.72f),
        Activity.Standing => new(0.18f, 0.24f, 1),
        _ => new(0.28f, 0.26f, 0.99f),
    };
}
