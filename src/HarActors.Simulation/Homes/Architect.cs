using System.Numerics;
using HarActors.Recordings.Homes;

namespace HarActors.Simulation.Homes;

/// <summary>Draws a house: on each floor a corridor along X with rooms to either side, the exit at one end and any stairs at the other.</summary>
internal sealed class Architect(Seed seed)
{
    private const float CorridorWidthM = 1.6f, StoreyM = 2.7f;

    private readonly Dice _dice = new(seed);
    private readonly List<Room> _rooms = [];
    private readonly List<Door> _doors = [new(new Doorway(Room.Hall, FloorPlan.Away), Vector3.Zero)];

    public House Draw(bool twoStoreys)
    {
        string[] day = _dice.Shuffled([Room.Kitchen, Room.Living]), night = _dice.Shuffled([Room.Bedroom, Room.Bathroom]);
        string[] study = _dice.Chance(0.6f) ? [Room.Study] : [];
        if (twoStoreys)
        {
            Vector3 foot = AddFloor(Room.Hall, 0, day, _dice.Chance(0.5f) ? [Room.Toilet] : []), head = AddFloor(Room.Landing, StoreyM, night, study);
            _rooms.Add(new Room(Room.Stairs, foot with { Y = -CorridorWidthM / 2 }, new Vector2(2, CorridorWidthM)));
            _doors.AddRange(new Door(new Doorway(Room.Hall, Room.Stairs), foot), new Door(new Doorway(Room.Stairs, Room.Landing), head));
        }
        else
        {
            AddFloor(Room.Hall, 0, day, [.. night, .. study]);
        }

        if (_dice.Chance(0.5f))
        {
            _doors.Add(new Door(new Doorway(day[0], day[1]), Named(day[1]).At(0, 0.3f).PositionM));
        }

        (string Name, string Room)[] fixtures =
        [
            (House.Bed, Room.Bedroom), (House.Sofa, Room.Living), (House.Flush, Room.Bathroom), (House.Basin, Room.Bathroom),
            (House.Table, Room.Kitchen), (House.Fridge, Room.Kitchen), (House.Stove, Room.Kitchen), (House.Kettle, Room.Kitchen),
        ];
        return new House(_rooms, _doors, fixtures.ToDictionary(fixture => fixture.Name, fixture => Named(fixture.Room).Anywhere(_dice)));
    }

    private Room Named(string name) => _rooms.Single(room => room.Name == name);

    /// <summary>Returns the far end of the corridor.</summary>
    private Vector3 AddFloor(string corridor, float heightM, string[] left, string[] right)
    {
        float lengthM = Math.Max(AddRow(corridor, heightM, left, 1), AddRow(corridor, heightM, right, -1));
        _rooms.Add(new Room(corridor, new Vector3(0, -CorridorWidthM / 2, heightM), new Vector2(lengthM, CorridorWidthM)));
        return new Vector3(lengthM, 0, heightM);
    }

    private float AddRow(string corridor, float heightM, string[] names, int side)
    {
        float x = 0;
        foreach (string name in names)
        {
            float scale = name is Room.Bathroom or Room.Toilet ? 0.6f : 1;
            var room = new Room(name, new Vector3(x, side * CorridorWidthM / 2, heightM), scale * new Vector2(_dice.Between(3.5f, 5.5f), side * _dice.Between(3.5f, 5)));
            _rooms.Add(room);
            _doors.Add(new Door(new Doorway(corridor, name), room.At(_dice.Between(0.2f, 0.8f), 0).PositionM));
            x += room.SizeM.X;
        }

        return x;
    }
}
