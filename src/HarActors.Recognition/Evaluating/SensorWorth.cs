using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Evaluating;

/// <summary>What the loss of one sensor costs, on the recordings that have it and at least one other.</summary>
internal sealed record SensorWorth(string Sensor, double AccuracyWithout, double AccuracyChange, double MacroF1Without, double MacroF1Change)
{
    public static IEnumerable<Trial> Trials(Sensor[] sensors) =>
        sensors.Where(_ => sensors.Length > 1).SelectMany(sensor => new Trial[] { new(new Kept(sensor.Id), sensors), new(new Lost(sensor.Id), [.. sensors.Except([sensor])]) });

    /// <summary>The sensor that matters most comes first. Null if there were no such trials.</summary>
    public static SensorWorth[]? From(Scoreboard board)
    {
        SensorWorth[] all =
        [
            .. board.Scores<Lost>()
                .Join(board.Scores<Kept>(), lost => lost.Condition.Id, kept => kept.Condition.Id, (lost, kept) => new SensorWorth(
                    lost.Condition.Id.Value, lost.Score.Accuracy, Math.Round(lost.Score.Accuracy - kept.Score.Accuracy, 1), lost.Score.MacroF1, Math.Round(lost.Score.MacroF1 - kept.Score.MacroF1, 1)))
                .OrderBy(worth => worth.AccuracyChange).ThenBy(worth => worth.MacroF1Change).ThenBy(worth => worth.Sensor, StringComparer.Ordinal),
        ];
        return all.Length > 0 ? all : null;
    }

    private sealed record Kept(SensorId Id) : Condition;

    private sealed record Lost(SensorId Id) : Condition;
}
