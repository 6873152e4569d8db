using HarActors.Recognition.Models;
using HarActors.Recordings.Homes;

namespace HarActors.Recognition.Totals;

/// <summary>A figure that is read from a total, and how it is put in words.</summary>
/// <param name="Key">Its column in CSV, with the unit.</param>
internal sealed record Measure(string Key, string Title, Func<Total, double?> Of, Func<double, string> Show)
{
    /// <summary>Below this much stepping, a cadence is mostly chance.</summary>
    private const double LeastSteppingSeconds = 5;

    public static Measure Coverage { get; } = new("coverage", "Coverage", total => Share(total.KnownSeconds, total.Seconds), Percent);

    public static Measure RoomCoverage { get; } = new("room_coverage", "Room known", total => total.SecondsByRoom.Count == 0 ? null : Share(total.LocatedSeconds, total.Seconds), Percent);

    public static Measure Missing { get; } = new("missing_s", "Missing", total => total.MissingSeconds, Time);

    public static Measure Lying { get; } = During("lying_s", "Lying", Activity.Lying);

    public static Measure Sitting { get; } = During("sitting_s", "Sitting", Activity.Sitting);

    public static Measure Standing { get; } = During("standing_s", "Standing", Activity.Standing);

    public static Measure Moving { get; } = During("moving_s", "On the move", [.. Activity.Standard.Where(activity => activity.Type == CoarseType.Cyclic).Select(activity => activity.Name)]);

    public static Measure Steps { get; } = new("steps", "Steps", total => total.Steps, Whole);

    public static Measure Cadence { get; } = new("cadence_per_min", "Steps a minute", total => total.SteppingSeconds < LeastSteppingSeconds ? null : 60 * total.Steps / total.SteppingSeconds, Whole);

    public static Measure SitToStands { get; } = new("sit_to_stands", "Rises from sitting", total => total.SitToStands, Whole);

    public static Measure SitToStandTime { get; } = new("sit_to_stand_mean_s", "Time to rise", total => total.SitToStands > 0 ? total.SitToStandSeconds / total.SitToStands : null, seconds => $"{seconds:0.0} s");

    public static Measure LongestSitting { get; } = new("longest_sitting_s", "Longest sitting", total => total.LongestSittingSeconds, Time);

    public static Measure Energy { get; } = new("energy_index_mps", "Energy index", total => total.EnergyIndexMps, Whole);

    public static Measure Falls { get; } = new("falls", "Falls detected", total => total.Falls, Whole);

    /// <summary>The columns of a table of totals.</summary>
    public static IReadOnlyList<Measure> All { get; } = [Coverage, Missing, Lying, Sitting, Standing, Moving, Steps, Cadence, SitToStands, SitToStandTime, LongestSitting, Energy, Falls, RoomCoverage];

    public static Measure During(string key, string title, params string[] activities) =>
        new(key, title, total => activities.Any(total.SecondsByActivity.ContainsKey) ? activities.Sum(activity => total.SecondsByActivity.GetValueOrDefault(activity)) : null, Time);

    public static Measure In(string room) =>
        new($"{room}_s", room == FloorPlan.Away ? "Away from home" : $"Time in {room}", total => total.SecondsByRoom.Count == 0 ? null : total.SecondsByRoom.GetValueOrDefault(room), Time);

    public static string Percent(double share) => share is > 0 and < 0.005 ? "<1 %" : $"{100 * share:0} %";

    private static double? Share(double part, double whole) => whole > 0 ? Math.Min(1, part / whole) : null;

    private static string Time(double seconds) => seconds < 0.5 ? "0" : Plain.Duration(seconds);

    private static string Whole(double value) => $"{value:N0}";
}
