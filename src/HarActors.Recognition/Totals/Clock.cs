using HarActors.Recordings;
using HarActors.Recordings.Homes;

namespace HarActors.Recognition.Totals;

/// <summary>Turns seconds on a recording's axis into the subject's local time and days, and back.</summary>
internal sealed record Clock(DateTimeOffset Origin, TimeZoneInfo Zone)
{
    /// <summary>Null without a start. Without a time zone, the start's offset holds throughout.</summary>
    public static Clock? Of(Recording recording) => recording.Start is not { } start ? null
        : new Clock(start, recording.TimeZone ?? Households.Join(recording).TimeZone ?? TimeZoneInfo.CreateCustomTimeZone($"UTC{start:zzz}", start.Offset, null, null));

    public DateTimeOffset At(double seconds) => TimeZoneInfo.ConvertTime(Origin.AddSeconds(seconds), Zone);

    public DateOnly DateAt(double seconds) => DateOnly.FromDateTime(At(seconds).DateTime);

    /// <summary>The first moment of a day. In some zones the clocks skip midnight, or pass it twice.</summary>
    public double StartOf(DateOnly date)
    {
        DateTime local = date.ToDateTime(TimeOnly.MinValue);
        while (Zone.IsInvalidTime(local))
        {
            local = local.AddMinutes(15);
        }

        return (new DateTimeOffset(local, Zone.IsAmbiguousTime(local) ? Zone.GetAmbiguousTimeOffsets(local).Max() : Zone.GetUtcOffset(local)) - Origin).TotalSeconds;
    }
}
