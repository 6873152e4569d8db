using HarActors.Recognition.Totals;

namespace HarActors.Cli.Reporting;

/// <summary>One measure, with a bar for each day.</summary>
internal static class TrendChart
{
    public const int MostDays = 92;
    private const int Left = 58, Right = 330, Top = 12, Bottom = 76;

    /// <summary>Of the time observed on the best day.</summary>
    private const double WholeDayShare = 0.8;

    public static void Write(Html html, Day[] days, Measure measure, Departure[] departures)
    {
        static double Observed(Day day) => day.Total.WornSeconds > 0 ? day.Total.WornSeconds : Math.Max(day.Total.KnownSeconds, day.Total.LocatedSeconds);
        double best = days.Max(Observed), most = days.Max(day => measure.Of(day.Total)) ?? 0, pitch = (double)(Right - Left) / days.Length;
        bool IsWhole(Day day) => measure == Measure.Coverage || Observed(day) >= WholeDayShare * best;
        double Y(double value) => Bottom - (most > 0 ? value / most * (Bottom - Top) : 0);

        html.Add($"<figure><figcaption><b>{measure.Title}</b></figcaption><svg viewBox='0 0 {Right + 4} {Bottom + 14}' role='img' aria-label='{measure.Title}, by day'>");
        html.Add($"<path class='grid' d='M{Left} {Top}H{Right}M{Left} {Bottom}H{Right}'/><text x='{Left - 4}' y='{Top + 3}' text-anchor='end'>{measure.Show(most)}</text><text x='{Left - 4}' y='{Bottom + 3}' text-anchor='end'>0</text>");
        foreach ((int i, Day day) in days.Index())
        {
            double? value = measure.Of(day.Total);
            double top = value is null ? Top : Y(value.Value);
            html.Add($"<rect class='{(value is null ? "missing" : IsWhole(day) ? "activity" : "partial")}' x='{Left + (i + 0.12) * pitch}' y='{top}' width='{0.76 * pitch}' height='{Bottom - top}'>");
            html.Add($"<title>{day.Date:ddd d MMM}: {(value is null ? "missing" : measure.Show(value.Value))}</title></rect>");
            if (departures.Any(departure => departure.Day.Date == day.Date && departure.Measure.Key == measure.Key))
            {
                html.Add($"<path class='alert' d='M{Left + (i + 0.5) * pitch} {top - 3}l-4 -7h8z'/>");
            }
        }

        if (days.Where(IsWhole).Select(day => measure.Of(day.Total)).OfType<double>().Order().ToArray() is [_, _, ..] sorted)
        {
            html.Add($"<path class='usual' d='M{Left} {Y(sorted[sorted.Length / 2])}H{Right}'/>");
        }

        html.Line($"<text x='{Left}' y='{Bottom + 11}'>{days[0].Date:d MMM}</text><text x='{Right}' y='{Bottom + 11}' text-anchor='end'>{days[^1].Date:d MMM}</text></svg></figure>");
    }
}
