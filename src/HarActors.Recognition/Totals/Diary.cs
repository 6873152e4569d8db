using HarActors.Recognition.Alerts;
using HarActors.Recognition.Efforts;
using HarActors.Recognition.Falls;
using HarActors.Recognition.Models;
using HarActors.Recognition.Rooms;
using HarActors.Recognition.Timelines;

namespace HarActors.Recognition.Totals;

/// <summary>Folds one recording's updates into days. Time is split at midnight; an event counts on the day when it began.</summary>
/// <param name="name">Names the days of a recording without a clock.</param>
/// <param name="activities">Those that the model can tell.</param>
internal sealed class Diary(string name, Clock? clock, IReadOnlyList<string> activities)
{
    /// <summary>How many of the latest days keep their timeline.</summary>
    public const int TimelineDays = 35;

    private readonly SortedDictionary<int, Day> _days = [];
    private readonly Queue<Day> _drawn = [];
    private double? _wornSince;
    private (Day? Day, double End) _latest;

    /// <summary>The model has a fall expert for one of the wearables.</summary>
    public bool DetectsFalls { get; init; }

    public string Name => name;

    public Clock? Clock => clock;

    /// <summary>On the recording's axis; null until something is known.</summary>
    public double? Start { get; private set; }

    public double End { get; private set; }

    public void Add(SubjectUpdate update)
    {
        Start ??= update.Bouts.Select(double? (bout) => bout.Start).Concat(update.Signs.Select(double? (change) => change.At)).Append(update.Open?.Start).Min();
        foreach (SignsChange change in update.Signs.Where(change => change.Signs.IsWorn != _wornSince.HasValue))
        {
            CountWorn(change.At);
            _wornSince = change.Signs.IsWorn ? change.At : null;
        }

        Array.ForEach(update.Bouts, Add);
        foreach (Stay stay in update.Stays)
        {
            foreach ((Day day, double start, double end) in Split(stay.Start, stay.End))
            {
                Total.Count(day.Total.SecondsByRoom, stay.Room, end - start);
                day.Rooms.Add(new Mark(start - day.Start, end - day.Start, stay.Room));
            }
        }

        foreach (Effort effort in update.Efforts)
        {
            Total total = DayAt((effort.Start + effort.End) / 2).Day.Total;
            (total.Steps, total.SteppingSeconds) = (Total.Sum(total.Steps, effort.Steps), total.SteppingSeconds + effort.SteppingSeconds);
            total.EnergyIndexMps = Total.Sum(total.EnergyIndexMps, effort.EnergyIndexMps);
        }

        foreach (Fall fall in update.Falls)
        {
            Total total = DayAt(fall.Start).Day.Total;
            total.Falls = Total.Sum(total.Falls, 1);
        }
    }

    /// <summary>Call it after the last update.</summary>
    public Day[] Finish()
    {
        CountWorn(End);
        _wornSince = null;
        foreach (Total total in _days.Values.Select(day => day.Total))
        {
            total.Seconds = clock is null ? total.RecordedSeconds : total.Seconds;
            if (total.WornSeconds > 0)
            {
                // A wearable could have seen these, so here nothing means none.
                (total.Steps, total.Falls) = (total.Steps ?? 0, total.Falls ?? (DetectsFalls ? 0 : null));
                total.SitToStands ??= activities.Contains(Activity.SitToStand) ? 0 : null;
                total.LongestSittingSeconds ??= activities.Contains(Activity.Sitting) ? 0 : null;
                activities.ToList().ForEach(activity => total.SecondsByActivity.TryAdd(activity, 0));
            }
            else
            {
                (total.Steps, total.SitToStands, total.SitToStandSeconds) = (null, null, 0);
            }
        }

        return [.. _days.Where(day => day.Value.Total.RecordedSeconds > 0)
            .Select(day => clock is null && _days.Count > 1 ? day.Value with { Name = $"{name}, day {day.Key + 1}" } : day.Value)];
    }

    private void Add(Bout bout)
    {
        End = bout.End;
        Total first = DayAt(bout.Start).Day.Total;
        if (bout.Activity == Activity.SitToStand)
        {
            (first.SitToStands, first.SitToStandSeconds) = (Total.Sum(first.SitToStands, 1), first.SitToStandSeconds + bout.Seconds);
        }

        foreach ((Day day, double start, double end) in Split(bout.Start, bout.End))
        {
            if (day.Activities.Count == 0)
            {
                Draw(day);
            }

            if (bout.Activity == Activity.Sitting)
            {
                day.Total.LongestSittingSeconds = Math.Max(day.Total.LongestSittingSeconds ?? 0, end - start);
            }

            day.Activities.Add(new Mark(start - day.Start, end - day.Start, bout.Activity));
            day.Total.RecordedSeconds += end - start;
            day.Total.NotWornSeconds += bout.Activity == Activity.NotWorn ? end - start : 0;
            if (bout.Activity is not (Activity.Unknown or Activity.NotWorn))
            {
                Total.Count(day.Total.SecondsByActivity, bout.Activity, end - start);
            }
        }
    }

    private void Draw(Day day)
    {
        _drawn.Enqueue(day);
        if (_drawn.Count > TimelineDays && _drawn.Dequeue() is var old)
        {
            old.Activities.Clear();
            old.Rooms.Clear();
            old.Activities.Capacity = old.Rooms.Capacity = 0;
        }
    }

    private void CountWorn(double until)
    {
        foreach ((Day day, double start, double end) in Split(_wornSince ?? until, until))
        {
            day.Total.WornSeconds += end - start;
        }
    }

    private IEnumerable<(Day Day, double Start, double End)> Split(double start, double end)
    {
        while (start < end)
        {
            (Day day, double dayEnd) = DayAt(start);
            yield return (day, start, start = Math.Min(end, dayEnd));
        }
    }

    private (Day Day, double End) DayAt(double seconds)
    {
        if (_latest.Day is null || seconds < _latest.Day.Start || seconds >= _latest.End)
        {
            // The millisecond keeps rounding from putting midnight itself on the day before.
            double origin = Start ??= seconds, within = seconds + 0.001;
            int number = clock?.DateAt(within).DayNumber ?? Math.Max(0, (int)((within - origin) / TimeSpan.SecondsPerDay));
            if (!_days.TryGetValue(number, out Day? day))
            {
                _days[number] = day = clock is not null ? Day.On(DateOnly.FromDayNumber(number), clock)
                    : new Day(name, origin + (double)number * TimeSpan.SecondsPerDay, new Total { Seconds = TimeSpan.SecondsPerDay });
            }

            _latest = (day, Math.Max(within, day.Start + day.Total.Seconds));
        }

        return (_latest.Day, _latest.End);
    }
}
