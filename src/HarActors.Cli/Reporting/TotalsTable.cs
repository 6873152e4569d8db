using System.Globalization;
using HarActors.Recognition.Totals;

namespace HarActors.Cli.Reporting;

/// <summary>A row for each period or person, and a column for each measure that any of them has.</summary>
internal static class TotalsTable
{
    private const string Nothing = "–";
    private const int MostColumns = 8;

    /// <summary>The latest periods of each kind, without a kind that would only repeat the total.</summary>
    public static IEnumerable<Period> Worthwhile(IEnumerable<Period> periods)
    {
        Period[] several = [.. periods.GroupBy(period => period.Kind).Where(kind => kind.Count() > 1).SelectMany(kind => kind.TakeLast(Diary.TimelineDays))];
        return [.. several, periods.Last()];
    }

    public static string NameOf(Period period) => period.Kind switch
    {
        PeriodKind.All => "In all",
        PeriodKind.Week => $"Week {period.Name[^2..]}, {period.Name[..4]}",
        PeriodKind.Month => $"{DateOnly.ParseExact(period.Name, "yyyy-MM", CultureInfo.InvariantCulture):MMM yyyy}",
        PeriodKind.Day when DateOnly.TryParseExact(period.Name, "yyyy-MM-dd", out DateOnly date) => $"{date:ddd d MMM yyyy}",
        _ => period.Name,
    };

    /// <summary>Columns that would not fit a sheet of A4 go on in a second table.</summary>
    public static void Write(Html html, string heading, (string Name, Total Total)[] rows, IEnumerable<Measure> measures)
    {
        Measure[] given = [.. measures.Where(measure => rows.Any(row => measure.Of(row.Total) is not null))];
        int tables = Math.Max(1, (given.Length + MostColumns - 1) / MostColumns);
        foreach (Measure[] columns in given.Chunk(Math.Max(1, (given.Length + tables - 1) / tables)))
        {
            html.Table(columns.Select(measure => measure.Title).Prepend(heading),
                rows.Select(row => columns.Select(measure => measure.Of(row.Total) is { } value ? measure.Show(value) : Nothing).Prepend(row.Name)));
        }
    }
}
