using HarActors.Recordings;

namespace HarActors.Recognition.Evaluating;

/// <summary>A point of a sweep.</summary>
/// <param name="Value">As it was written, with its unit.</param>
/// <param name="Amount">The same in seconds, degrees or as a share.</param>
internal sealed record SweepPoint(string Name, string Value, double Amount);

/// <summary>Faults under which the tested recordings are scored once more, with the same models.</summary>
internal sealed record Scenario(string Spec, SweepPoint? Sweep, Func<Recording, Recording> Spoil) : Condition;

internal sealed record ScenarioScore(string Spec, SweepPoint? Sweep, double Accuracy, double MacroF1)
{
    /// <summary>In the order in which they were run; null if none was.</summary>
    public static ScenarioScore[]? From(Scoreboard board) =>
        board.Scores<Scenario>().Select(row => new ScenarioScore(row.Condition.Spec, row.Condition.Sweep, row.Score.Accuracy, row.Score.MacroF1)).ToArray() is { Length: > 0 } all ? all : null;
}
