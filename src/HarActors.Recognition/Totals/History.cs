namespace HarActors.Recognition.Totals;

/// <summary>One person's days, over all their recordings.</summary>
internal sealed class History(string subject)
{
    /// <summary>A timeline ends on the window grid, so one recording may reach this far into the next.</summary>
    private const double SlackSeconds = 1;

    private readonly List<(string Name, DateTimeOffset Start, DateTimeOffset End)> _spans = [];
    private readonly SortedDictionary<DateOnly, Day> _dated = [];
    private readonly List<Day> _undated = [];

    /// <summary>Every calendar day from the first to the last, recorded or not, and then the days without a date.</summary>
    public Day[] Days
    {
        get
        {
            List<Day> days = [];
            foreach ((DateOnly date, Day day) in _dated)
            {
                while (days is [.., { Date: { } before, Clock: { } clock }] && before.AddDays(1) < date)
                {
                    days.Add(Day.On(before.AddDays(1), clock));
                }

                days.Add(day);
            }

            return [.. days, .. _undated];
        }
    }

    /// <summary>Refuses a recording that overlaps an earlier one, and is then unchanged.</summary>
    public void Add(Diary diary)
    {
        if (diary is not { Clock: { } clock, Start: { } first })
        {
            _undated.AddRange(diary.Finish());
            return;
        }

        (DateTimeOffset start, DateTimeOffset end) = (clock.At(first), clock.At(diary.End));
        if (_spans.Find(span => (span.End - start).TotalSeconds > SlackSeconds && (end - span.Start).TotalSeconds > SlackSeconds) is { Name: not null } other)
        {
            throw new InvalidDataException($"{diary.Name} is left out: it overlaps {other.Name} from {(start > other.Start ? start : other.Start):yyyy-MM-dd HH:mm}, and both are of '{subject}'. "
                + "List their sensors in one recording, or correct a 'start' or a 'subject'.");
        }

        _spans.Add((diary.Name, start, end));
        foreach (Day day in diary.Finish())
        {
            _dated[day.Date!.Value] = _dated.TryGetValue(day.Date.Value, out Day? earlier) ? Join(earlier, day) : day;
        }
    }

    private static Day Join(Day one, Day other)
    {
        Total total = Total.Of([one.Total, other.Total]);

        // Somebody who changes time zones has a longer day.
        total.Seconds = Math.Max(one.Total.Seconds, total.RecordedSeconds - SlackSeconds);
        return one with { Total = total, Activities = [.. one.Activities, .. other.Activities], Rooms = [.. one.Rooms, .. other.Rooms] };
    }
}
