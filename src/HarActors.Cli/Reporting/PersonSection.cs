using HarActors.Cli.Output;
using HarActors.Recognition;
using HarActors.Recognition.Alerts;
using HarActors.Recognition.Totals;
using HarActors.Recordings;
using HarActors.Recordings.Homes;

namespace HarActors.Cli.Reporting;

/// <summary>One person's part of the page, with what matters most at the top.</summary>
internal sealed class PersonSection(Html html, Person person)
{
    private const int MostHeadlines = 5, MostRows = 100;

    /// <summary>With less of the recorded time observed, the lack of alerts is no comfort.</summary>
    private const double LeastObservedShare = 0.8;

    private readonly string[] _rooms = [.. person.Total.SecondsByRoom.Keys.OrderBy(room => room == FloorPlan.Away).ThenBy(room => room, StringComparer.Ordinal)];

    public static string Tone(Person person) => person.Alerts.Length > 0 ? Names.Of(person.Alerts.Max(incident => incident.Alert.Severity)) : "notice";

    public static string Verdict(Person person)
    {
        List<string> parts = [.. person.Alerts.CountBy(incident => incident.Alert.Severity).OrderByDescending(each => each.Key)
            .Select(each => Wording.Count(each.Value, each.Key == Severity.Emergency ? "emergency alert" : Names.Of(each.Key)))];
        int open = person.Alerts.Count(incident => incident.Alert.Cleared is null), unusual = person.Departures.DistinctBy(departure => departure.Day.Name).Count();
        Total total = person.Total;
        double observed = Math.Max(total.KnownSeconds, total.LocatedSeconds) / total.RecordedSeconds;
        return (parts.Count == 0 ? "No alerts." : $"{string.Join(", ", parts)}{(open > 0 ? $"; {open} not cleared when the recording ended" : "")}.")
            + (unusual > 0 ? $" {Wording.Count(unusual, "unusual day")}." : "")
            + (observed < LeastObservedShare ? $" The sensors told of only {Measure.Percent(observed)} of the recorded time." : "")
            + (total.Falls is not null ? "" : total.WornSeconds == 0 ? " No wearable was in use, so falls could not be detected." : " The model cannot detect falls with these sensors.");
    }

    public void Write()
    {
        WriteHeadlines();
        WriteTimeline();
        html.Line($"<h2>Activities{(_rooms.Length > 0 ? " and rooms" : "")}</h2>");
        Shares.Write(html, person.Total);
        WriteTotals();
        WriteAlerts();
        WriteQuality();
    }

    private static string Outcome(Alert alert) => alert.Cleared is { } cleared ? $"Cleared after {Plain.Duration(cleared - alert.Raised)}." : "Not cleared when the recording ended.";

    private void WriteHeadlines()
    {
        html.Line($"<h2>What matters</h2><p class='verdict'>{Verdict(person)}</p>");
        Incident[] grave = [.. Enumerable.Reverse(person.Alerts).Where(incident => incident.Alert.Severity > Severity.Notice || incident.Alert.Cleared is null)
            .OrderByDescending(incident => incident.Alert.Severity).ThenBy(incident => incident.Alert.Cleared is not null)];
        foreach ((Source source, Alert alert) in grave.Take(MostHeadlines))
        {
            html.Line($"<p class='item {Names.Of(alert.Severity)}'><span class='tag'>{alert.Severity}</span> <b>{alert.Reason}</b> {source.When(alert.Raised)}. {Outcome(alert)}</p>");
        }

        IGrouping<DateOnly?, Departure>[] unusual = [.. person.Departures.GroupBy(departure => departure.Day.Date).Reverse()];
        foreach (IGrouping<DateOnly?, Departure> day in unusual.Take(MostHeadlines))
        {
            html.Line($"<p class='item notice'><span class='tag'>Unusual day</span> <b>{day.Key:ddd d MMM yyyy}.</b> {string.Join(" ", day.Select(departure => departure.Reason))}</p>");
        }

        if (grave.Length > MostHeadlines || unusual.Length > MostHeadlines)
        {
            html.Line($"<p class='note'>There are more, under Alerts below.</p>");
        }

        Total total = person.Total;
        Measure[] figures = [Measure.Falls, Measure.Steps, Measure.Moving, Measure.SitToStands, Measure.LongestSitting, .. _rooms.Where(room => room == FloorPlan.Away).Select(Measure.In)];
        html.Add($"<dl class='tiles'><div><dt>Recorded</dt><dd>{Plain.Duration(total.RecordedSeconds)}</dd></div>");
        foreach (Measure measure in figures.Where(measure => measure.Of(total) is not null))
        {
            html.Add($"<div><dt>{measure.Title}</dt><dd>{measure.Show(measure.Of(total)!.Value)}</dd></div>");
        }

        html.Line($"</dl>");
    }

    private void WriteTimeline()
    {
        Day[] days = [.. person.Days.TakeLast(Diary.TimelineDays)];
        html.Line($"<h2>{(days.Length > 1 ? "Day by day" : "Timeline")}</h2><p class='note lead'>Each row is an activity or a room, and the fuller the row, the more of that time was spent on it. Hatching is missing time, and ▼ an alert.");
        html.Line($"{(days.Length < person.Days.Length ? $"These are the last {days.Length} of {person.Days.Length} days; the CSV files have the totals of all." : "")}</p>");
        var chart = new DayChart(html, person, _rooms);
        Array.ForEach(days, chart.Write);
    }

    private void WriteTotals()
    {
        html.Line($"<h2>{(person.Days.Length > 1 ? "Trends and totals" : "Totals")}</h2>");
        Day[] dated = [.. person.Days.Where(day => day.Date is not null).TakeLast(TrendChart.MostDays)];
        if (dated.Length > 2)
        {
            Measure[] usual = [Measure.Steps, Measure.Moving, Measure.SitToStands, Measure.Sitting, Measure.Lying, .. _rooms.Where(room => room == FloorPlan.Away).Select(Measure.In)];
            html.Line($"<p class='note lead'>A bar for each day. The dashed line is a typical day, and ▼ marks an unusual one. A hollow bar was only partly observed, and a hatched one is missing.</p><div class='pair'>");
            foreach (Measure measure in usual.Concat(person.Departures.Select(departure => departure.Measure)).DistinctBy(measure => measure.Key).Append(Measure.Coverage)
                .Where(measure => dated.Any(day => measure.Of(day.Total) is not null)))
            {
                TrendChart.Write(html, dated, measure, person.Departures);
            }

            html.Line($"</div>");
        }

        (string, Total)[] rows = [.. TotalsTable.Worthwhile(person.Periods).Select(period => (TotalsTable.NameOf(period), period.Total))];
        TotalsTable.Write(html, "Period", rows, Measure.All);
        if (dated.Length > 0)
        {
            html.Line($"<p class='note'>Coverage and missing time are of whole calendar days, including the hours that were not recorded.</p>");
        }

        if (_rooms.Length > 0 && rows.Length > 1)
        {
            html.Line($"<h3>Time in each room</h3>");
            TotalsTable.Write(html, "Period", rows, _rooms.Select(room => Measure.In(room) with { Title = room }));
        }
    }

    private void WriteAlerts()
    {
        html.Line($"<h2>Alerts</h2>");
        if (person.Alerts.Length == 0)
        {
            html.Line($"<p>None was raised.</p>");
        }
        else
        {
            html.Table(["Raised", "Severity", "What happened", "Evidence", "Outcome"], person.Alerts.TakeLast(MostRows)
                .Select(each => new[] { each.Source.When(each.Alert.Raised), $"{each.Alert.Severity}", each.Alert.Reason, each.Alert.Evidence, Outcome(each.Alert) }), nameColumns: 5);
        }

        if (person.Departures.DistinctBy(departure => departure.Day.Name).Count() > MostHeadlines)
        {
            html.Table(["Unusual day", "Why"], person.Departures.TakeLast(MostRows).Select(departure => new[] { $"{departure.Day.Date:ddd d MMM yyyy}", departure.Reason }), nameColumns: 2);
        }

        if (Math.Max(person.Alerts.Length, person.Departures.Length) > MostRows)
        {
            html.Line($"<p class='note'>A table here shows its last {MostRows} rows. The CSV files have all of them.</p>");
        }

        if (person.Sources.Any(source => source.Diary.Clock is null))
        {
            html.Line($"<p class='note'>Without a start time the hour is unknown, so no sign of life and leaving at night were not watched for.</p>");
        }
    }

    private void WriteQuality()
    {
        Total total = person.Total;
        html.Line($"<h2>Data quality</h2><p class='lead'>The activity is known for {Measure.Percent(total.KnownSeconds / total.RecordedSeconds)} of the {Plain.Duration(total.RecordedSeconds)} in {Wording.Count(person.Sources.Length, "recording")}.");
        html.Line($"{(total.NotWornSeconds > 0 ? $"The wearable was off the body for {Plain.Duration(total.NotWornSeconds)}." : "")}");
        html.Line($"{(total.Seconds - total.RecordedSeconds >= 60 ? $"Another {Plain.Duration(total.Seconds - total.RecordedSeconds)} of these calendar days were not recorded." : "")}</p>");
        var sensors = (from source in person.Sources
                       from sensor in source.Summary.Sensors
                       group (Sensor: sensor, Seconds: source.Summary.End - source.Summary.Start) by (sensor.Id, Kind: sensor.Placement is null ? sensor.Kind : $"wearable, {sensor.Placement}") into uses
                       let faults = uses.SelectMany(use => use.Sensor.Faults.SecondsByKind).AggregateBy(fault => fault.Key, 0.0, (sum, fault) => sum + fault.Value).ToArray()
                       select (uses.Key.Id, uses.Key.Kind, Faults: faults, Usable: uses.Sum(use => use.Sensor.UsableSeconds) / uses.Sum(use => use.Seconds))).ToLookup(sensor => sensor.Faults.Length > 0);
        if (sensors[true].Any())
        {
            html.Table(["Sensor", "Kind", "Faults", "Usable"], sensors[true].OrderBy(sensor => sensor.Usable)
                .Select(sensor => new[] { sensor.Id, sensor.Kind, string.Join(", ", sensor.Faults.Select(fault => $"{fault.Key} {Plain.Duration(fault.Value)}")), Measure.Percent(sensor.Usable) }), nameColumns: 3);
        }

        if (sensors[false].Any())
        {
            html.Line($"<p class='note'>No fault was seen in: {string.Join(", ", sensors[false].Select(sensor => sensor.Id))}.</p>");
        }
    }
}
