using HarActors.Cli.Recognizing;
using HarActors.Recognition.Models;
using HarActors.Recognition.Results;
using Spectre.Console;
using static HarActors.Cli.Output.Wording;

namespace HarActors.Cli.Views;

/// <summary>A timeline for each recording, then the time by activity and by sensor over all of them.</summary>
internal static class RecognitionView
{
    public static void Show(IAnsiConsole screen, Recognized[] results, string? folder)
    {
        Dictionary<string, double> seconds = Sum(results.Select(result => result.Summary.SecondsByActivity));
        string[] activities = [.. Activity.InOrder(seconds.Keys)];
        var legend = new Legend(activities);
        foreach ((Job job, Summary summary, string[] columns) in results)
        {
            screen.MarkupLine($"[bold]{Escape(job.Recording.Path)}[/]  [dim]{Escape(summary.Subject)}, {Duration(summary.End - summary.Start)}{Steps(summary)}[/]");
            screen.MarkupLine(legend.Draw(columns));
        }

        if (results is [var only])
        {
            string start = $"{only.Summary.Start:0.#} s", end = $"{only.Summary.End:0.#} s";
            screen.MarkupLine($"[dim]{start}{end.PadLeft(Math.Max(0, only.Columns.Length - start.Length))}[/]");
        }

        double total = seconds.Values.Sum();
        screen.WriteTable($"{Duration(total)} in {Count(results.Length, "recording")}", ["Activity", "Time", "Share"],
            activities.Select(name => new[] { legend.Entry(name), Duration(seconds[name]), $"{100 * seconds[name] / total:0.0} %" }));
        if (Sum(results.Select(result => result.Summary.SecondsByRoom).OfType<IReadOnlyDictionary<string, double>>()) is { Count: > 0 } rooms)
        {
            screen.WriteTable("Rooms", ["Room", "Time", "Share"],
                rooms.OrderByDescending(room => room.Value).Select(room => new[] { Escape(room.Key), Duration(room.Value), $"{100 * room.Value / total:0.0} %" }));
        }

        ShowSensors(screen, results);
        AlertView.Show(screen, results);
        screen.WriteLine();
        screen.MarkupLine(folder is null ? "[dim]Add --out DIR to write the timelines as files.[/]" : $"Results are in {Escape(folder)}");
    }

    private static string Steps(Summary summary) =>
        summary.CadencePerMinute is { } cadence ? $", {summary.Steps} {(summary.Steps == 1 ? "step" : "steps")} at {cadence:0} a minute" : summary.EnergyIndexMps is null ? "" : ", no steps";

    private static void ShowSensors(IAnsiConsole screen, Recognized[] results)
    {
        string[][] rows =
        [
            .. from result in results
               from sensor in result.Summary.Sensors
               group (Sensor: sensor, Seconds: result.Summary.End - result.Summary.Start) by (sensor.Id, Where: sensor.Placement ?? sensor.Kind) into uses
               let faults = Sum(uses.Select(use => use.Sensor.Faults.SecondsByKind))
               select new[]
               {
                   Escape(uses.Key.Id),
                   uses.Key.Where,
                   faults.Count == 0 ? "none" : $"[yellow]{string.Join(", ", faults.Select(fault => $"{fault.Key} {Duration(fault.Value)}"))}[/]",
                   $"{100 * uses.Sum(use => use.Sensor.UsableSeconds) / uses.Sum(use => use.Seconds):0.0} %",
               },
        ];
        if (rows.Length > 0)
        {
            screen.WriteTable("Sensors", ["Sensor", "Placement", "Faults", "Usable"], rows, nameColumns: 3);
        }
    }

    private static Dictionary<string, double> Sum(IEnumerable<IReadOnlyDictionary<string, double>> tallies) =>
        tallies.SelectMany(tally => tally).AggregateBy(entry => entry.Key, 0.0, (sum, entry) => sum + entry.Value).ToDictionary();
}
