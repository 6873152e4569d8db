using HarActors.Recognition;
using HarActors.Recognition.Totals;

namespace HarActors.Cli.Reporting;

/// <summary>How the recorded time divides among activities and among rooms, as bars.</summary>
internal static class Shares
{
    public static void Write(Html html, Total total)
    {
        html.Line($"<div class='pair'>");
        Write(html, "Activities", "activity", total.SecondsByActivity, total.RecordedSeconds);
        if (total.SecondsByRoom.Count > 0)
        {
            Write(html, "Rooms", "room", total.SecondsByRoom, total.RecordedSeconds);
        }

        html.Line($"</div>");
    }

    private static void Write(Html html, string title, string style, Dictionary<string, double> tally, double recordedSeconds)
    {
        html.Line($"<div><h3>{title}, as shares of the recorded time</h3><table class='shares'>");
        foreach ((string name, double seconds, string fill) in tally.OrderByDescending(each => each.Value).ThenBy(each => each.Key, StringComparer.Ordinal)
            .Select(each => (each.Key, Seconds: each.Value, style)).Append(("missing", Seconds: recordedSeconds - tally.Values.Sum(), "missing")).Where(each => each.Seconds >= 0.5))
        {
            html.Line($"""
                <tr><td class='words'>{name}</td><td class='bar'><svg height='10' width='100%' aria-hidden='true'><rect class='{fill}' width='{Math.Max(0.5, 100 * seconds / recordedSeconds)}%' height='10'/></svg></td>
                <td class='figure'>{Plain.Duration(seconds)}</td><td class='figure'>{Measure.Percent(seconds / recordedSeconds)}</td></tr>
                """);
        }

        html.Line($"</table></div>");
    }
}
