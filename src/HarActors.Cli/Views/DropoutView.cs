using HarActors.Recognition.Evaluating;
using Spectre.Console;
using static HarActors.Cli.Output.Wording;

namespace HarActors.Cli.Views;

/// <summary>What faults cost, and what the loss of each sensor does.</summary>
internal static class DropoutView
{
    private static readonly string[] Figures = ["Accuracy %", "Change", "Macro F1 %", "Change"];

    public static void Show(IAnsiConsole screen, EvaluationReport report)
    {
        if (report.Dropout is { } scenarios)
        {
            string[] swept = [.. scenarios.Select(row => row.Sweep?.Name).OfType<string>().Take(1)];
            screen.WriteTable("With dropout", ["Spec", .. swept, .. Figures], scenarios.Select(string[] (row, i) =>
            [
                i > 0 && scenarios[i - 1].Spec == row.Spec ? "" : Escape(row.Spec),
                .. swept.Select(_ => Escape(row.Sweep?.Value ?? "")),
                .. Cells(row.Accuracy, row.Accuracy - report.Activity!.Accuracy, row.MacroF1, row.MacroF1 - report.Activity.MacroF1),
            ]));
        }

        if (report.SensorWorth is [var most, ..] sensors)
        {
            screen.WriteTable("Without each sensor", ["Without", .. Figures],
                sensors.Select(string[] (row) => [Escape(row.Sensor), .. Cells(row.AccuracyWithout, row.AccuracyChange, row.MacroF1Without, row.MacroF1Change)]));
            screen.MarkupLine(most.AccuracyChange < 0
                ? $"[bold]{Escape(most.Sensor)}[/] matters most: without it, accuracy falls by {-most.AccuracyChange:0.0} points."
                : "No sensor matters most: the others make up for the loss of any one.");
        }
    }

    private static string[] Cells(double accuracy, double accuracyChange, double macroF1, double macroF1Change) =>
        [$"{accuracy:0.0}", $"{accuracyChange:+0.0;-0.0;0.0}", $"{macroF1:0.0}", $"{macroF1Change:+0.0;-0.0;0.0}"];
}
