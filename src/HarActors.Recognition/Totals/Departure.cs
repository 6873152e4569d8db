using HarActors.Recognition.Models;

namespace HarActors.Recognition.Totals;

/// <summary>A day on which a measure was far from the person's own recent weeks.</summary>
/// <param name="Usual">The median of the earlier days that it was compared with.</param>
internal sealed record Departure(Day Day, Measure Measure, double Value, double Usual, int BaselineDays)
{
    public const int RecentDays = 28, LeastBaselineDays = 7;

    /// <summary>In robust standard deviations: the scaled median absolute deviation, which a few odd days do not widen.</summary>
    private const double LeastScore = 3.5, MadToDeviation = 1.4826;

    /// <summary>A day needs this much observed time, and is compared only with days that have about as much. So a flat battery is not a quiet day.</summary>
    private const double LeastObservedSeconds = 10 * 3600, MostObservedDifference = 2 * 3600;

    /// <summary>However regular somebody is, a deviation is at least this share of their usual value, and for a time at least this long.</summary>
    private const double LeastShare = 0.1, LeastSeconds = 20 * 60;

    public string Reason => $"{Measure.Title}: {Measure.Show(Value)}, far {(Value > Usual ? "above" : "below")} the usual {Measure.Show(Usual)} of {BaselineDays} recent days.";

    /// <param name="days">One person's, in order.</param>
    public static Departure[] Among(IReadOnlyList<Day> days)
    {
        Day[] observed = [.. days.Where(day => day.Date is not null && Math.Max(day.Total.WornSeconds, day.Total.LocatedSeconds) >= LeastObservedSeconds)];
        Total all = Total.Of(observed.Select(day => day.Total));
        Func<Total, bool> worn = total => total.WornSeconds >= LeastObservedSeconds, located = total => total.LocatedSeconds >= LeastObservedSeconds;
        Func<Total, bool> known = total => total.KnownSeconds >= LeastObservedSeconds;
        IEnumerable<Measure> ownActivities = Activity.InOrder(all.SecondsByActivity.Keys).Except(Activity.Standard.Select(activity => activity.Name)).Select(name => Measure.During($"{name}_s", name, name));
        (Measure Measure, double LeastDeviation, Func<Total, bool> Applies)[] watched =
        [
            (Measure.Steps, 100, worn), (Measure.Moving, 120, worn), (Measure.SitToStands, 2, worn), (Measure.Cadence, 5, worn), (Measure.SitToStandTime, 0.3, worn),
            .. new[] { Measure.Lying, Measure.Sitting }.Concat(ownActivities).Select(measure => (measure, LeastSeconds, known)),
            .. all.SecondsByRoom.Keys.Order(StringComparer.Ordinal).Select(room => (Measure.In(room), LeastSeconds, located)),
        ];
        return
        [
            .. from day in observed
               let recent = observed.Where(other => day.Date!.Value.DayNumber - other.Date!.Value.DayNumber is > 0 and <= RecentDays && AreAlike(day.Total, other.Total)).ToArray()
               from each in watched
               where each.Applies(day.Total)
               let departure = Judge(day, each.Measure, each.LeastDeviation, [.. recent.Select(other => each.Measure.Of(other.Total)).OfType<double>()])
               where departure is not null
               select departure,
        ];
    }

    private static bool AreAlike(Total one, Total other) =>
        Math.Abs(one.WornSeconds - other.WornSeconds) <= MostObservedDifference && Math.Abs(one.LocatedSeconds - other.LocatedSeconds) <= MostObservedDifference;

    private static Departure? Judge(Day day, Measure measure, double leastDeviation, double[] baseline)
    {
        if (baseline.Length < LeastBaselineDays || measure.Of(day.Total) is not { } value)
        {
            return null;
        }

        double usual = Median(baseline);
        double deviation = Math.Max(MadToDeviation * Median(baseline.Select(each => Math.Abs(each - usual))), Math.Max(leastDeviation, LeastShare * usual));
        return Math.Abs(value - usual) >= LeastScore * deviation ? new Departure(day, measure, value, usual, baseline.Length) : null;
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
