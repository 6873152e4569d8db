using HarActors.Recognition;
using HarActors.Recognition.Models;
using HarActors.Recognition.Totals;

namespace HarActors.Cli.Reporting;

/// <summary>A day's timeline, with a labelled lane for each activity and room. It needs no legend and no colour.</summary>
internal sealed class DayChart(Html html, Person person, string[] rooms)
{
    private const int Left = 96, Columns = 288, ColumnWidth = 2, Right = Left + Columns * ColumnWidth, Width = Right + 18, LaneHeight = 11, Top = 10, Levels = 4, MostLetters = 18;
    private const string Missing = "missing", Changing = "changing posture";

    private static readonly int[] TickSeconds = [1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600];

    private readonly string[] _lanes = [.. Activity.InOrder(person.Total.SecondsByActivity.Where(each => each.Value > 0).Select(each => each.Key)).Select(LaneOf).Distinct()];

    public void Write(Day day)
    {
        html.Add($"<figure class='day'><figcaption><b>{(day.Date is { } date ? $"{date:dddd d MMMM}" : day.Name)}</b> <span>{Caption(day)}</span></figcaption>");
        if (day.Activities.Count == 0)
        {
            html.Line($"</figure>");
            return;
        }

        // Calendar days share one scale, so that they can be compared. A lone one shows what was recorded.
        (double from, double until) = day.Date is not null && person.Days.Length > 1 ? (0, day.Total.Seconds) : (day.Activities.Min(mark => mark.Start), day.Activities.Max(mark => mark.End));
        double[] missing = [.. Shares(day.Activities.Where(mark => mark.Name is not (Activity.Unknown or Activity.NotWorn)), from, until).Select(share => 1 - share)];
        (string Name, string Style, double[] Shares)[] lanes =
        [
            .. _lanes.Select(lane => (lane, "activity", Shares(day.Activities.Where(mark => LaneOf(mark.Name) == lane), from, until))),
            (Missing, Missing, missing),
            .. rooms.Select(room => (room, "room", Shares(day.Rooms.Where(mark => mark.Name == room), from, until))),
        ];
        int bottom = Top + lanes.Length * LaneHeight + (rooms.Length > 0 ? 4 : 0);
        html.Add($"<svg viewBox='0 0 {Width} {bottom + 13}' role='img' aria-label='Timeline of {day.Name}'>");
        foreach ((int i, (string name, string style, double[] shares)) in lanes.Index())
        {
            WriteLane(name, style, shares, Top + (i + 1) * LaneHeight - 1 + (style == "room" ? 4 : 0));
        }

        double X(double seconds) => Left + (seconds - from) / (until - from) * (Right - Left);
        int step = TickSeconds.FirstOrDefault(seconds => (until - from) / seconds <= 9, TickSeconds[^1]);
        foreach ((double at, string label) in Ticks(day, from, until, step))
        {
            html.Add($"<path class='grid' d='M{X(at)} {Top}V{bottom + 2}'/><text x='{X(at)}' y='{bottom + 11}' text-anchor='middle'>{label}</text>");
        }

        foreach (Incident incident in person.Alerts)
        {
            double? at = day.Clock is { } clock ? (incident.Raised - clock.At(day.Start))?.TotalSeconds
                : day.Name == incident.Source.Diary.Name || day.Name.StartsWith($"{incident.Source.Diary.Name}, day ", StringComparison.Ordinal) ? incident.Alert.Raised - day.Start : null;
            if (at >= from && at <= until)
            {
                html.Add($"<path class='alert' d='M{X(at.Value)} {bottom}V{Top - 2}l-4 -7h8l-4 7'><title>{incident.Alert.Reason}</title></path>");
            }
        }

        html.Line($"</svg></figure>");
    }

    private static string LaneOf(string activity) => activity is Activity.StairsUp or Activity.StairsDown ? "climbing stairs"
        : Activity.Standard.Any(known => known.Name == activity && known.Type == CoarseType.Transitional) ? Changing : activity;

    private static string Caption(Day day) => day.Total.RecordedSeconds == 0 ? "Nothing was recorded."
        : $"{Plain.Duration(day.Total.RecordedSeconds)} recorded{(day.Total.Steps is { } steps ? $", {steps:N0} steps" : "")}"
            + (day.Date is not null && Math.Abs(day.Total.Seconds - TimeSpan.SecondsPerDay) > 60 ? $". The clocks changed: this day has {Plain.Duration(day.Total.Seconds)}" : "");

    /// <summary>Ticks fall on round times of the local clock, also after it has changed.</summary>
    private static IEnumerable<(double At, string Label)> Ticks(Day day, double from, double until, int step)
    {
        int stride = Math.Min(step, 1800);
        for (double at = Math.Ceiling(from / stride) * stride; at <= until; at += stride)
        {
            DateTimeOffset? local = day.Clock?.At(day.Start + at + 0.001);
            if ((long)(local?.TimeOfDay.TotalSeconds ?? at) % step == 0)
            {
                yield return (at, local is null ? Source.Elapsed(at) : step < 60 ? $"{local:HH:mm:ss}" : $"{local:HH:mm}");
            }
        }
    }

    private static double[] Shares(IEnumerable<Mark> marks, double from, double until)
    {
        double[] shares = new double[Columns];
        foreach (Mark mark in marks)
        {
            double start = (mark.Start - from) / (until - from) * Columns, end = (mark.End - from) / (until - from) * Columns;
            for (int column = Math.Max(0, (int)start); column < Math.Min(end, Columns); column++)
            {
                shares[column] += Math.Min(end, column + 1) - Math.Max(start, column);
            }
        }

        return shares;
    }

    private void WriteLane(string name, string style, double[] shares, int baseline)
    {
        const int Full = LaneHeight - 2;
        html.Add($"<text x='{Left - 6}' y='{baseline - 1.5}' text-anchor='end'>{(name.Length > MostLetters ? name[..(MostLetters - 1)] + "…" : name)}</text>");
        html.Add($"<rect class='lane' x='{Left}' y='{baseline - Full}' width='{Right - Left}' height='{Full}'/><path class='{style}' d='");

        // Rounding up keeps a short walk in sight.
        int[] levels = [.. shares.Select(share => (int)Math.Clamp(Math.Ceiling(Levels * share - 0.02), 0, Levels))];
        for (int start = 0, end = 1; start < Columns; end++)
        {
            if (end == Columns || levels[end] != levels[start])
            {
                if (levels[start] > 0)
                {
                    html.Add($"M{Left + start * ColumnWidth} {baseline}v-{(double)Full * levels[start] / Levels}H{Left + end * ColumnWidth}V{baseline}z");
                }

                start = end;
            }
        }

        html.Add($"'/>");
    }
}
