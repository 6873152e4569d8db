namespace HarActors.Recognition.Totals;

/// <summary>An activity or a room, in seconds from the start of its day.</summary>
internal readonly record struct Mark(double Start, double End, string Name);

/// <summary>A calendar day, or up to 24 hours of a recording that has no start.</summary>
/// <param name="Start">On the axis of <see cref="Clock"/>, or else of the recording.</param>
internal sealed record Day(string Name, double Start, Total Total)
{
    public DateOnly? Date { get; init; }

    public Clock? Clock { get; init; }

    /// <summary>Only the latest days keep their timeline.</summary>
    public List<Mark> Activities { get; init; } = [];

    public List<Mark> Rooms { get; init; } = [];

    /// <summary>It has 23 or 25 hours when the clocks change.</summary>
    public static Day On(DateOnly date, Clock clock) =>
        new($"{date:yyyy-MM-dd}", clock.StartOf(date), new Total { Seconds = clock.StartOf(date.AddDays(1)) - clock.StartOf(date) }) { Date = date, Clock = clock };
}
