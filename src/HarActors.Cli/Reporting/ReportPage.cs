using HarActors.Cli.Output;
using HarActors.Recognition;
using HarActors.Recognition.Alerts;
using HarActors.Recognition.Totals;

namespace HarActors.Cli.Reporting;

/// <summary>The page as a whole: the group, each person, and how to read it.</summary>
internal static class ReportPage
{
    public static void Write(TextWriter writer, Person[] people, IReadOnlyList<string> problems)
    {
        var html = new Html(writer);
        string who = people is [var only] ? only.Name : $"{people.Length} people";
        html.Line($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Activity report: {who}</title><style>
            """);
        using (var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!))
        {
            writer.Write(style.ReadToEnd());
        }

        html.Line($"""
            </style></head><body>
            <svg class="defs" aria-hidden="true"><defs><pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="1.2" height="4" fill="#8a8f96"/></pattern></defs></svg>
            <header><p class="kind">Activity report</p><h1>{who}</h1><p>{Dates(people.SelectMany(person => person.Days))}</p>
            <p class="caution">This is not a medical device. It can miss a fall and raise a false alarm, so never rely on it alone.</p></header>
            """);
        foreach (string problem in problems)
        {
            html.Line($"<p class='item warning'><b>Not in this report.</b> {problem}</p>");
        }

        if (people.Length > 1)
        {
            WriteGroup(html, people);
        }

        foreach ((int i, Person person) in people.Index())
        {
            html.Line($"<section id='person-{i + 1}' class='{(people.Length > 1 ? "person" : "")}'>");
            if (people.Length > 1)
            {
                html.Line($"<header><h1>{person.Name}</h1><p>{Dates(person.Days)}</p></header>");
            }

            new PersonSection(html, person).Write();
            html.Line($"</section>");
        }

        html.Line($"""
            <footer><h2>How to read this</h2>
            <p><b>Missing</b> is time when the activity is unknown, the wearable was off, or nothing was recorded. It is never counted as rest.
            <b>Coverage</b> is the share of the period that is not missing. A dash means that no sensor could give the figure.
            <b>On the move</b> is walking, stairs, running and cycling. The <b>energy index</b> grows with the number and vigour of steps; it is not calories, and is for comparing a person's own days.
            An <b>unusual day</b> is far from the same person's last four weeks, and needs {Departure.LeastBaselineDays} earlier days that were observed for about as long.
            All figures are estimates from sensors.</p></footer></body></html>
            """);
    }

    private static string Dates(IEnumerable<Day> days)
    {
        Day[] dated = [.. days.Where(day => day.Date is not null).OrderBy(day => day.Date)];
        return dated.Length == 0 ? "No start time was recorded, so times count from the beginning of each recording."
            : $"{dated[0].Date:dddd d MMMM yyyy}{(dated[^1].Date == dated[0].Date ? "" : $" to {dated[^1].Date:dddd d MMMM yyyy}")}. "
                + $"Times are local ({string.Join(", ", dated.Select(day => day.Clock!.Zone.Id).Distinct())}).";
    }

    private static void WriteGroup(Html html, Person[] people)
    {
        html.Line($"<section><h2>Who needs attention</h2>");
        foreach ((int i, Person person) in people.Index().OrderByDescending(each => each.Item.Alerts.Max(incident => (Severity?)incident.Alert.Severity)))
        {
            html.Line($"<p class='item {PersonSection.Tone(person)}'><a href='#person-{i + 1}'>{person.Name}</a> {PersonSection.Verdict(person)}</p>");
        }

        html.Line($"<h2>The group</h2><h3>Each person, over all their days</h3>");
        TotalsTable.Write(html, "Person", [.. people.Select(person => (person.Name, person.Total))], Measure.All);
        Period[] periods = Period.Of([.. people.Select(person => person.Days)]);
        html.Line($"<h3>Everybody added together</h3>");

        // A period with one person in it is in their own table.
        TotalsTable.Write(html, "Period (people)",
            [.. TotalsTable.Worthwhile(periods.Where(period => period.People > 1)).Select(period => ($"{TotalsTable.NameOf(period)} ({period.People})", period.Total))], Measure.All);
        html.Line($"<p class='note'>{Plain.Duration(periods[^1].Total.RecordedSeconds)} in {Wording.Count(people.Sum(person => person.Sources.Length), "recording")}.</p>");
        Shares.Write(html, periods[^1].Total);
        html.Line($"</section>");
    }
}
