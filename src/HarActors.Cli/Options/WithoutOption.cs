using System.CommandLine;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;

namespace HarActors.Cli.Options;

internal sealed class WithoutOption(string description) : ListOption("--without", "ID", description)
{
    /// <param name="sensors">Those of all recordings: an id need only be in one of them.</param>
    public HashSet<SensorId> Read(ParseResult parsed, IEnumerable<Sensor> sensors)
    {
        string[] ids = Items(parsed), known = [.. sensors.Select(sensor => sensor.Id.Value).Distinct()];
        return known.Length > 0 && ids.Except(known).FirstOrDefault() is { } unknown
            ? throw new InvalidDataException($"{Name}: no recording has a sensor '{unknown}'. {Spelling.Suggest(unknown, known)}")
            : [.. ids.Select(id => new SensorId(id))];
    }
}
