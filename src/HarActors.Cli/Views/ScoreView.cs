using HarActors.Recognition.Evaluating;
using Spectre.Console;
using static HarActors.Cli.Output.Wording;

namespace HarActors.Cli.Views;

/// <summary>One score in full: its headline, recall, confusion and calibration.</summary>
internal static class ScoreView
{
    public static void Show(IAnsiConsole screen, Score score)
    {
        screen.MarkupLine($"Accuracy [bold]{score.Accuracy:0.0} %[/], macro F1 [bold]{score.MacroF1:0.0} %[/], over {Duration(score.Seconds)} of labelled time");
        screen.WriteTable("Recall", ["Activity", "Labelled", "Recall %"],
            score.Recall.Select(row => new[] { Escape(row.Key), Duration(score.Confusion[row.Key].Values.Sum()), $"{row.Value:0.0}" }));
        ShowConfusion(screen, score);
        screen.WriteTable($"Calibration: confidence is off by {score.Calibration.ExpectedError:0.0} points on average", ["Confidence", "Time", "Claimed %", "Right %"],
            score.Calibration.Bins.Select(bin => new[] { $"{bin.From}-{bin.To} %", Duration(bin.Seconds), $"{bin.Confidence:0.0}", $"{bin.Accuracy:0.0}" }));
    }

    /// <summary>Columns go by number, because a dozen names do not fit side by side.</summary>
    private static void ShowConfusion(IAnsiConsole screen, Score score)
    {
        string[] answers = [.. score.Confusion.Values.First().Keys];
        string Numbered(string name) => $"{Array.IndexOf(answers, name) + 1,2} {Escape(name)}";
        screen.WriteTable("Confusion: % of each true activity, by answer", ["Truth", .. answers.Select((_, i) => $"{i + 1,3}")],
            from row in score.Confusion
            let total = row.Value.Values.Sum()
            select (string[])[Numbered(row.Key), .. answers.Select(answer => Cell(100 * row.Value[answer] / total, answer == row.Key))]);
        if (answers.Except(score.Confusion.Keys).ToArray() is { Length: > 0 } others)
        {
            screen.MarkupLine($"[dim]Answers that no label has: {string.Join(", ", others.Select(name => Numbered(name).TrimStart()))}[/]");
        }
    }

    private static string Cell(double percent, bool isRight) =>
        percent == 0 ? "[dim].[/]" : $"[{(isRight ? "green" : percent >= 5 ? "red" : "default")}]{(percent < 0.5 ? "<1" : $"{percent:0}")}[/]";
}
