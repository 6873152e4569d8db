using System.Numerics;
using HarActors.Recordings.Homes;
using HarActors.Simulation.Homes;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation.Sensors;

/// <summary>Hears a wearable's radio: log-distance path loss, walls and floors, shadowing by the body, fading and lost packets.</summary>
internal sealed class Receiver(House house, Spot place, Seed seed) : SampledSensor(RateHz, 1)
{
    private const float RateHz = 2, AtOneMetreDbm = -55, LossExponent = 2.2f, WallDb = 5, FloorDbPerM = 3, FaintestDbm = -100;
    private const float ShadowDb = 3.5f, MovingFadeDb = 4, StillFadeDb = 1.2f, LossChance = 0.05f;

    private readonly Dice _dice = new(seed);
    private readonly float _gainDb = 2 * new Dice(seed.For("gain")).Normal();
    private readonly Dictionary<string, int> _walls = house.Rooms.ToDictionary(room => room.Name, room => Math.Min(2, house.Route(room.Name, place).Length - 1));

    protected override void Observe(Act act, double seconds)
    {
        if (act.Room == FloorPlan.Away || _dice.Chance(LossChance))
        {
            return;
        }

        Vector3 pathM = act.PositionAt(seconds) - place.PositionM;
        float lossDb = 10 * LossExponent * MathF.Log10(Math.Max(1, pathM.Length())) + WallDb * _walls[act.Room] + FloorDbPerM * Math.Abs(pathM.Z);

        // The shadow lasts for as long as the pose does, so averaging does not remove it.
        float shadowDb = ShadowDb * new Dice(seed.For((long)act.Pose.Manner.Value + act.Pose.Turn)).Normal();
        float dbm = AtOneMetreDbm + _gainDb - lossDb + shadowDb + float.Lerp(StillFadeDb, MovingFadeDb, act.Effort) * _dice.Normal();
        if (dbm >= FaintestDbm)
        {
            Rows.Add(seconds, MathF.Round(dbm));
        }
    }
}
