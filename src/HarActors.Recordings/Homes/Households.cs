using HarActors.Recordings.Manifests;

namespace HarActors.Recordings.Homes;

/// <summary>Finds the recordings of people who live together, and joins them.</summary>
internal static class Households
{
    /// <summary>Gives each recording its <see cref="Recording.Housemates"/>. Those of a home that contradicts itself are rejected, and come back as null.</summary>
    public static Recording?[] Link(IReadOnlyList<Recording> recordings, Action<Exception> reject)
    {
        Recording?[] linked = [.. recordings];
        foreach (var home in recordings.Index().Where(each => each.Item.Home is not null).GroupBy(each => (ParentOf(each.Item), each.Item.Home)))
        {
            // Recordings that start at the same moment are one period in the home's life.
            var periods = home.GroupBy(each => each.Item.Start).Where(period => period.DistinctBy(each => each.Item.Subject).Count() > 1).ToArray();
            string? problem = periods.Length == 0 && home.FirstOrDefault(each => each.Item.Subject != home.First().Item.Subject).Item is { } late
                ? $"{late.Path} and {home.First().Item.Path} have different starts. Give housemates the same 'start' and one time axis, or put each period in a folder of its own."
                : periods.Select(period => Contradiction([.. period.Select(each => each.Item)])).FirstOrDefault(found => found is not null);
            if (problem is not null)
            {
                reject(new InvalidDataException($"The home '{home.Key.Home}': {problem}"));
                home.ToList().ForEach(each => linked[each.Index] = null);
                continue;
            }

            foreach (var period in periods)
            {
                foreach ((int i, Recording recording) in period)
                {
                    linked[i] = recording with { Housemates = [.. period.Where(other => other.Index != i).Select(other => other.Item)] };
                }
            }
        }

        return linked;
    }

    /// <summary>The recording's subject and their housemates, in the same order from whichever of them it is asked.</summary>
    public static Recording[] Residents(Recording recording) => [.. recording.Housemates.Append(recording).OrderBy(each => each.Subject, StringComparer.Ordinal)];

    /// <summary>All the home's tracks: each shared sensor once, and each resident's own under <see cref="SensorId.Of"/>.</summary>
    public static Recording Join(Recording recording)
    {
        if (recording.Housemates.Count == 0)
        {
            return recording;
        }

        Recording[] residents = Residents(recording);
        IEnumerable<Track> tracks = residents.SelectMany(resident => resident.Tracks.Select(track =>
            track.Sensor.IsShared ? track : track with { Sensor = track.Sensor with { Id = track.Sensor.Id.Of(resident.Subject) } }));
        return residents[0] with
        {
            Tracks = [.. tracks.DistinctBy(track => track.Sensor.Id)],
            Plan = new FloorPlan([.. residents.SelectMany(each => each.Plan.Rooms).Distinct()], [.. residents.SelectMany(each => each.Plan.Doorways).Distinct()]),
            TimeZone = residents.Select(each => each.TimeZone).FirstOrDefault(zone => zone is not null),
            Housemates = [],
        };
    }

    public static string? ParentOf(Recording recording) => Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(recording.Path)));

    private static string? Contradiction(Recording[] residents)
    {
        if (residents.GroupBy(each => each.Subject).FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var one, var other, ..])
        {
            return $"{one.Path} and {other.Path} are both of '{one.Subject}'. Give each period its own 'start', or put it in a folder of its own.";
        }

        return (from resident in residents
                from sensor in resident.Sensors
                where sensor.IsShared
                from housemate in residents
                where housemate.Sensors.Any(theirs => theirs.Id == sensor.Id && theirs != sensor)
                select $"{resident.Path} and {housemate.Path} describe the sensor '{sensor.Id}' differently. Make them agree, or give each sensor its own id.").FirstOrDefault();
    }
}
