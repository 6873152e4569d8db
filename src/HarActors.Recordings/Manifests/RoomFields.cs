using HarActors.Recordings.Homes;

namespace HarActors.Recordings.Manifests;

/// <summary>Reads <c>rooms</c>: each room with those it adjoins, or a plain list of rooms.</summary>
internal static class RoomFields
{
    public const string Key = "rooms";

    /// <summary>Null where the description lists no rooms.</summary>
    public static FloorPlan? Read(Fields home)
    {
        if (!home.Has(Key))
        {
            return null;
        }

        Fields? adjoining = home.IsList(Key) ? null : home.Object(Key);
        string[] names = [.. (adjoining?.Keys ?? home.Texts(Key)).Select(Normal)];
        if (names.Contains(""))
        {
            throw home.Error(Key, "a room has no name.");
        }

        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw home.Error(Key, $"the room '{twice}' is given twice.");
        }

        string[] rooms = [.. names.Where(name => name != FloorPlan.Away)];
        List<Doorway> doorways = [];
        foreach (string room in adjoining?.Keys ?? [])
        {
            foreach (string other in adjoining!.Texts(room).Select(Normal))
            {
                if (other != FloorPlan.Away && !rooms.Contains(other))
                {
                    throw adjoining.Error(room, $"'{room}' adjoins '{other}', which is not one of the rooms. {Spelling.Suggest(other, [.. rooms, FloorPlan.Away])}");
                }

                if (other != Normal(room) && !doorways.Contains(new(Normal(room), other)) && !doorways.Contains(new(other, Normal(room))))
                {
                    doorways.Add(new Doorway(Normal(room), other));
                }
            }
        }

        // Nobody could ever be found in such a room, whatever its sensors said.
        if (doorways.Count > 0 && rooms.FirstOrDefault(room => !doorways.Any(doorway => doorway.From == room || doorway.To == room)) is { } shut)
        {
            throw adjoining!.Error(shut, $"no room adjoins '{shut}'. List the rooms that it opens to.");
        }

        return rooms.Length > 0 ? new FloorPlan(rooms, doorways) : null;
    }

    public static string Normal(string room) => room.Trim().ToLowerInvariant();
}
