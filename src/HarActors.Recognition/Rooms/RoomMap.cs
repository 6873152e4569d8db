using HarActors.Learning.Markov;
using HarActors.Recognition.Models;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Rooms;

/// <summary>The room tracker's states, the last of which is away, and the moves between them.</summary>
/// <param name="HasExit">A sensor tells when the door to the outside is used.</param>
internal sealed record RoomMap(string[] Names, MarkovChain Chain, bool HasExit)
{
    /// <summary>For each window of walking.</summary>
    private const float ThroughDoorway = 0.02f;

    /// <summary>A plan can be wrong, and a room can be crossed unseen.</summary>
    private const float ThroughWall = 2e-4f;

    public static RoomMap None { get; } = For(FloorPlan.None, [], null);

    public int Away => Names.Length - 1;

    /// <param name="learned">Null unless the model was trained in this home.</param>
    public static RoomMap For(FloorPlan plan, IReadOnlyList<Sensor> sensors, HomeKnowledge? learned)
    {
        string[] names = [.. plan.Rooms.Concat(sensors.Select(sensor => sensor.Room).OfType<string>()).Concat(learned?.Rooms ?? []).Except([FloorPlan.Away]), FloorPlan.Away];
        string?[] exits = [.. sensors.Where(sensor => sensor.Senses == Sense.Exit).Select(sensor => sensor.Room)];
        float[][] moves = [.. names.Select(from => names.Select(to => from == to ? 1 : Adjoin(from, to) ? ThroughDoorway : ThroughWall).ToArray())];
        return new RoomMap(names, new MarkovChain(moves), exits.Length > 0);

        bool Adjoin(string one, string other) =>
            plan.Adjoin(one, other) || Walked(one, other) || Walked(other, one)
            || (one == FloorPlan.Away || other == FloorPlan.Away
                ? exits.Contains(one) || exits.Contains(other)
                : plan.Doorways.Count == 0 && !(Knows(one) && Knows(other)));

        bool Knows(string room) => learned?.Rooms.Contains(room) == true;

        bool Walked(string from, string to) => Knows(from) && Knows(to) && learned!.Moves[Array.IndexOf(learned.Rooms, from)][Array.IndexOf(learned.Rooms, to)] > 0;
    }
}
