using HarActors.Recordings.Manifests;

namespace HarActors.Simulation.Bodies;

/// <summary>What all parts of one body share.</summary>
/// <param name="StrideSeconds">By gait.</param>
internal sealed record Person(float HeightM, IReadOnlyDictionary<string, float> StrideSeconds)
{
    /// <summary>Indoors, where steps are shorter than in the street.</summary>
    public float StrideLengthM => 0.6f * HeightM;

    public static Person Draw(Seed seed)
    {
        var dice = new Dice(seed);
        float slowness = dice.Draw(new Spread(0, 1));
        return new Person(
            dice.Draw(new Spread(1.69f, 0.08f)),
            BodyModel.Fitted.Placements[Placement.Waist].Gaits.ToDictionary(gait => gait.Key, gait => gait.Value.StrideSeconds.Mean + slowness * gait.Value.StrideSeconds.Deviation));
    }
}
