using HarActors.Recognition.Falls;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Evaluating;

/// <summary>A fall is found by any alarm within 3 s of it. An alarm that is near no fall is false.</summary>
/// <param name="QuietRecordings">Those without a fall.</param>
/// <param name="Seconds">The time for which some sensor had evidence.</param>
internal sealed record FallScore(int Falls, int Found, int FalseAlarms, int QuietRecordings, double Seconds)
{
    private const double ToleranceSeconds = 3;

    public double? FoundPercent => Falls == 0 ? null : Math.Round(100.0 * Found / Falls, 1);

    public double? FalseAlarmsPerHour => Seconds == 0 ? null : Math.Round(FalseAlarms * 3600 / Seconds, 2);

    public static FallScore Of(NamedSpan[] truth, IReadOnlyList<Fall> alarms, double seconds) => new(
        truth.Length,
        truth.Count(fall => alarms.Any(alarm => IsNear(alarm, fall))),
        alarms.Count(alarm => !truth.Any(fall => IsNear(alarm, fall))),
        truth.Length == 0 ? 1 : 0,
        seconds);

    public static FallScore operator +(FallScore left, FallScore right) => new(
        left.Falls + right.Falls, left.Found + right.Found, left.FalseAlarms + right.FalseAlarms, left.QuietRecordings + right.QuietRecordings, Math.Round(left.Seconds + right.Seconds, 1));

    private static bool IsNear(Fall alarm, NamedSpan fall) => alarm.Start <= fall.End + ToleranceSeconds && alarm.End >= fall.Start - ToleranceSeconds;
}
