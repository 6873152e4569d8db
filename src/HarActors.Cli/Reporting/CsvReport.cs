using System.Globalization;
using HarActors.Recognition.Models;
using HarActors.Recognition.Totals;
using HarActors.Recordings;
using HarActors.Recordings.Tables;

namespace HarActors.Cli.Reporting;

/// <summary>The report's tables, in full and in plain numbers. The group's rows have no subject.</summary>
internal sealed record CsvReport(string Name, string Header, Func<Person[], IEnumerable<object?[]>> Rows)
{
    private const string Keys = "subject,period,name";

    public static IReadOnlyList<CsvReport> All { get; } =
    [
        new("totals", $"{Keys},people,period_s,recorded_s,worn_s,{string.Join(',', Measure.All.Select(measure => measure.Key))}", people => ByPeriod(people, period =>
            [[period.People, period.Total.Seconds, period.Total.RecordedSeconds, period.Total.WornSeconds, .. Measure.All.Select(measure => measure.Of(period.Total))]])),
        new("activities", $"{Keys},activity,seconds", people => ByPeriod(people, period => Activities(period.Total))),
        new("rooms", $"{Keys},room,seconds", people => ByPeriod(people, period =>
            period.Total.SecondsByRoom.OrderBy(room => room.Key, StringComparer.Ordinal).Select(room => new object?[] { room.Key, room.Value }))),
        new("alerts", "subject,recording,raised_at,cleared_at,since,raised,cleared,rule,severity,about,reason,evidence", people =>
            from person in people
            from incident in person.Alerts
            let alert = incident.Alert
            select new object?[]
            {
                person.Name, incident.Source.Diary.Name, incident.Raised, alert.Cleared is { } cleared ? incident.Source.Diary.Clock?.At(cleared) : null,
                alert.Since, alert.Raised, alert.Cleared, alert.Rule, Names.Of(alert.Severity), alert.About, alert.Reason, alert.Evidence,
            }),
        new("unusual-days", "subject,day,measure,value,usual,baseline_days,reason", people =>
            from person in people
            from departure in person.Departures
            select new object?[] { person.Name, departure.Day.Name, departure.Measure.Key, departure.Value, departure.Usual, departure.BaselineDays, departure.Reason }),
        new("sensors", "subject,recording,sensor,kind,placement,recorded_s,usable_s,faults", people =>
            from person in people
            from source in person.Sources
            from sensor in source.Summary.Sensors
            select new object?[]
            {
                person.Name, source.Diary.Name, sensor.Id, sensor.Kind, sensor.Placement, source.Summary.End - source.Summary.Start, sensor.UsableSeconds,
                string.Join("; ", sensor.Faults.SecondsByKind.Select(fault => $"{fault.Key} {fault.Value:0.#} s")),
            }),
    ];

    public void Write(TextWriter writer, Person[] people)
    {
        writer.Write(Header + "\n");
        foreach (object?[] row in Rows(people))
        {
            writer.Write(string.Join(',', row.Select(Cell)) + "\n");
        }
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => number.ToString("0.###", CultureInfo.InvariantCulture),
        DateTimeOffset time => time.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture),
        _ => CsvText.Cell(value.ToString()!),
    };

    private static IEnumerable<object?[]> ByPeriod(Person[] people, Func<Period, IEnumerable<object?[]>> rows)
    {
        Period[] group = people.Length > 1 ? Period.Of([.. people.Select(person => person.Days)]) : [];
        return people.Select(person => (person.Name, person.Periods)).Append((Name: "", Periods: group)).SelectMany(owner => owner.Periods
            .SelectMany(period => rows(period).Select(object?[] (row) => [owner.Name, Names.Of(period.Kind), period.Name, .. row])));
    }

    /// <summary>With the three kinds of missing time, the rows add up to the period.</summary>
    private static object?[][] Activities(Total total) =>
    [
        .. Activity.InOrder(total.SecondsByActivity.Keys).Select(activity => new object?[] { activity, total.SecondsByActivity[activity] }),
        [Activity.Unknown, Math.Max(0, total.RecordedSeconds - total.KnownSeconds - total.NotWornSeconds)],
        [Activity.NotWorn, total.NotWornSeconds],
        ["not-recorded", Math.Max(0, total.Seconds - total.RecordedSeconds)],
    ];
}
