using System.Numerics;
using HarActors.Recordings.Homes;

namespace HarActors.Simulation.Homes;

/// <summary>A point on the floor of a room, in metres; Z is up.</summary>
internal readonly record struct Spot(string Room, Vector3 PositionM);

/// <summary>A rectangle of floor, so that a straight line joins any two points of it.</summary>
internal sealed record Room(string Name, Vector3 CornerM, Vector2 SizeM)
{
    public const string Hall = "hall", Landing = "landing", Stairs = "stairs", Kitchen = "kitchen", Living = "living",
        Bedroom = "bedroom", Bathroom = "bathroom", Study = "study", Toilet = "toilet";

    /// <param name="x">From 0 to 1 across the room, as is <paramref name="y"/>.</param>
    public Spot At(float x, float y) => new(Name, CornerM + new Vector3(SizeM * new Vector2(x, y), 0));

    public Spot Anywhere(Dice dice) => At(dice.Between(0.25f, 0.85f), dice.Between(0.25f, 0.85f));
}

internal sealed record Door(Doorway Way, Vector3 PositionM);

/// <summary>The rooms of a home and the doors between them.</summary>
/// <param name="Fixtures">Furniture and appliances, by name.</param>
internal sealed record House(IReadOnlyList<Room> Rooms, IReadOnlyList<Door> Doors, IReadOnlyDictionary<string, Spot> Fixtures)
{
    public const string Bed = "bed", Sofa = "sofa", Table = "table", Fridge = "fridge", Stove = "stove", Kettle = "kettle", Flush = "flush", Basin = "basin";

    public static Spot Street { get; } = new(FloorPlan.Away, new Vector3(-10, 0, 0));

    public FloorPlan Plan => new([.. Rooms.Select(room => room.Name)], [.. Doors.Select(door => door.Way)]);

    /// <summary>The end of each straight leg on the way through the fewest doors, and the room that the leg crosses.</summary>
    public Spot[] Route(string from, Spot to)
    {
        HashSet<string> seen = [from];
        Queue<(string Room, Spot[] Legs)> open = new([(from, [])]);
        while (open.Peek().Room != to.Room)
        {
            (string room, Spot[] legs) = open.Dequeue();
            foreach ((Doorway way, Vector3 positionM) in Doors)
            {
                if ((way.From == room ? way.To : way.To == room ? way.From : null) is { } next && seen.Add(next))
                {
                    open.Enqueue((next, [.. legs, new Spot(room, positionM)]));
                }
            }
        }

        return [.. open.Peek().Legs, to];
    }
}
