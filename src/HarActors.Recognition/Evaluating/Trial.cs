using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Evaluating;

/// <summary>A row of an evaluation. Trials under equal conditions are scored together.</summary>
internal abstract record Condition
{
    public sealed record AllSensors : Condition;

    /// <param name="Key">The ids in order, a line each, since arrays do not compare by value.</param>
    public sealed record Surviving(string Key) : Condition
    {
        public string[] Ids => Key.Split('\n');
    }

    /// <summary>With all sensors, and the room scored instead of the activity.</summary>
    public sealed record Room : Condition;

    public sealed record AloneAt(Placement Placement) : Condition;

    public sealed record Without(Stages Stage) : Condition;
}

/// <summary>A run of one recording with some of its sensors.</summary>
internal sealed record Trial(Condition Condition, Sensor[] Sensors)
{
    /// <summary>Up to here every subset is tried, 63 at most. Each further sensor would double the work.</summary>
    public const int MostSensorsForAllSubsets = 6;

    /// <summary>Every non-empty subset; with many sensors, only each alone, all but each, and all.</summary>
    public static IEnumerable<Trial> Subsets(Sensor[] sensors)
    {
        IEnumerable<IEnumerable<Sensor>> subsets = sensors.Length <= MostSensorsForAllSubsets
            ? Enumerable.Range(1, (1 << sensors.Length) - 1).Select(mask => sensors.Where((_, i) => (mask >> i & 1) == 1))
            : [.. sensors.Select(one => new[] { one }), .. sensors.Select(lost => sensors.Except([lost])), sensors];
        return subsets.Select(subset => new Trial(new Condition.Surviving(KeyOf(subset)), [.. subset]));
    }

    public static IEnumerable<Trial> EachAlone(Sensor[] sensors) => sensors.Select(sensor => new Trial(new Condition.AloneAt(sensor.Placement), [sensor]));

    public static string KeyOf(IEnumerable<Sensor> sensors) => string.Join('\n', sensors.Select(sensor => sensor.Id.Value).Order(StringComparer.Ordinal));
}
