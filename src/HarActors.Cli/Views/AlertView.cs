using HarActors.Cli.Recognizing;
using HarActors.Recognition.Alerts;
using HarActors.Recognition.Totals;
using HarActors.Recordings;
using Spectre.Console;
using static HarActors.Cli.Output.Wording;

namespace HarActors.Cli.Views;

/// <summary>The alerts of all recordings, the gravest first.</summary>
internal static class AlertView
{
    private const int MostRows = 20;

    public static void Show(IAnsiConsole screen, Recognized[] results)
    {
        (Recognized Result, Alert Alert)[] alerts = [.. results.SelectMany(result => result.Summary.Alerts, (result, alert) => (result, alert)).OrderByDescending(each => each.alert.Severity)];
        if (alerts.Length == 0)
        {
            screen.WriteLine();
            screen.MarkupLine("No alerts.");
            return;
        }

        screen.WriteTable(alerts.Length > MostRows ? $"The gravest {MostRows} of {alerts.Length} alerts" : Count(alerts.Length, "alert"), ["Subject", "Raised", "Severity", "Reason", "Cleared after"],
            alerts.Take(MostRows).Select(each => new[]
            {
                Escape(each.Result.Summary.Subject),
                Clock.Of(each.Result.Job.Recording) is { } clock ? $"{clock.At(each.Alert.Raised):yyyy-MM-dd HH:mm}" : $"{each.Alert.Raised:0} s",
                $"[{each.Alert.Severity switch { Severity.Emergency => "red", Severity.Warning => "yellow", _ => "default" }}]{Names.Of(each.Alert.Severity)}[/]",
                Escape(each.Alert.Reason),
                each.Alert.Cleared is { } cleared ? Duration(cleared - each.Alert.Raised) : "still open",
            }), nameColumns: 4);
    }
}
