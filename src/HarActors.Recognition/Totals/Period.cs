using System.Globalization;

namespace HarActors.Recognition.Totals;

internal enum PeriodKind
{
    Day,
    Week,
    Month,
    Year,
    All,
}

/// <summary>The total of one or more people over a day, an ISO week, a month, a year or everything.</summary>
/// <param name="People">How many were recorded in it.</param>
internal sealed record Period(PeriodKind Kind, string Name, int People, Total Total)
{
    /// <summary>A period runs no further than from a person's first day to their last. Days without a date count only as days, and in all.</summary>
    public static Period[] Of(IReadOnlyList<Day[]> people) =>
    [
        .. from kind in Enum.GetValues<PeriodKind>()
           from person in people.Index()
           from day in person.Item
           let name = NameOf(kind, day)
           where name is not null
           group (person.Index, day.Total) by (Kind: kind, IsUndated: kind == PeriodKind.Day && day.Date is null, Name: name) into parts
           orderby parts.Key.Kind, parts.Key.IsUndated, parts.Key.IsUndated ? "" : parts.Key.Name
           select new Period(parts.Key.Kind, parts.Key.Name, parts.Where(part => part.Total.RecordedSeconds > 0).DistinctBy(part => part.Index).Count(), Total.Of(parts.Select(part => part.Total))),
    ];

    private static string? NameOf(PeriodKind kind, Day day) => (kind, day.Date) switch
    {
        (PeriodKind.Day, _) => day.Name,
        (PeriodKind.All, _) => "all",
        (PeriodKind.Week, { } date) => $"{ISOWeek.GetYear(date)}-W{ISOWeek.GetWeekOfYear(date):00}",
        (PeriodKind.Month, { } date) => $"{date:yyyy-MM}",
        (PeriodKind.Year, { } date) => $"{date:yyyy}",
        _ => null,
    };
}
