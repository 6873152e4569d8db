using HarActors.Recognition.Falls;
using HarActors.Recognition.Fusing;
using HarActors.Recognition.Models;
using HarActors.Recognition.Timelines;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Alerts;

/// <summary>
/// Raises and clears a subject's alerts. It replays what fusion saw in step with the final bouts, so the outcome depends on
/// event time alone. Only a fall is announced ahead of them.
/// </summary>
internal sealed class AlertStage
{
    private const double ClockSeconds = 60;

    private readonly List<Alert> _outbox = [];
    private readonly Queue<SignsChange> _signsAhead = [];
    private readonly Queue<HealthChange> _healthAhead = [];
    private readonly Queue<Fall> _fallsAhead = [];
    private readonly Func<double, double>? _hourOfDay;
    private readonly Hours _night;
    private readonly FallWatch _falls;
    private readonly LifeWatch _life;
    private readonly RoomWatch _rooms;
    private readonly SensorWatch _sensors;
    private (double Minute, double? Hour) _clock = (double.NaN, null);
    private double _now = double.NegativeInfinity, _sensedUntil;
    private Signs _signs;

    public AlertStage(Pipeline pipeline, IReadOnlyList<Sensor> sensors)
    {
        AlertRules rules = pipeline.Settings.Alerts;
        (_hourOfDay, _night) = (pipeline.HourOfDay, rules.Night);
        (_falls, _life) = (new FallWatch(rules, pipeline.Model, _outbox), new LifeWatch(rules, sensors, _outbox));
        (_rooms, _sensors) = (new RoomWatch(rules, pipeline.Rooms.Names, pipeline.Rooms.HasExit, _outbox), new SensorWatch(rules, [.. sensors], pipeline.Rooms.HasExit, _outbox));
    }

    /// <returns>The update with its alerts.</returns>
    public SubjectUpdate Watch(SubjectUpdate update)
    {
        Array.ForEach(update.Signs, _signsAhead.Enqueue);
        Array.ForEach(update.Health, _healthAhead.Enqueue);
        Array.ForEach(update.Falls, _fallsAhead.Enqueue);
        Array.ForEach(update.Falls, _falls.Announce);
        Array.ForEach(update.Bouts, Follow);
        if (update.Open is { } open)
        {
            Follow(open);
        }

        Alert[] alerts = [.. _outbox];
        _outbox.Clear();
        return update with { Alerts = alerts };
    }

    /// <summary>The end of a bout lies within 0.2 s of the edge of its last window.</summary>
    private static double OnGrid(double seconds) => Math.Round(seconds / Grid.HopSeconds) * Grid.HopSeconds;

    private void Follow(Bout bout)
    {
        if (double.IsInfinity(_now))
        {
            _now = _sensedUntil = OnGrid(bout.Start);
        }

        for (double last = OnGrid(bout.End); _now < last;)
        {
            double end = Math.Min(last, CatchUp()), minute = Math.Floor(_now / ClockSeconds) * ClockSeconds;

            // Every limit runs out within this much of a gap, so the rest of it can pass in one stretch.
            bool isLongGap = !_signs.IsSensed && _now - _sensedUntil > TimeSpan.SecondsPerDay * 21;
            end = _hourOfDay is null || isLongGap ? end : Math.Min(end, minute + ClockSeconds);
            _clock = _clock.Minute == minute ? _clock : (minute, _hourOfDay?.Invoke(minute));

            // Ambient sensors cannot tell who is on their feet after a fall: it may be a visitor.
            var stretch = new Stretch(_now, end, _signs.IsWorn ? bout.Activity : Activity.Unknown, _signs, _clock.Hour, _night.Contain(_clock.Hour));
            _falls.Pass(stretch);
            _life.Pass(stretch);
            _rooms.Pass(stretch);
            _sensors.Pass(stretch);
            (_now, _sensedUntil) = (end, _signs.IsSensed ? end : _sensedUntil);
        }
    }

    /// <summary>Takes in what has happened by now, and returns the time of the next change.</summary>
    private double CatchUp()
    {
        while (_signsAhead.TryPeek(out SignsChange signs) && signs.At <= _now)
        {
            _signs = _signsAhead.Dequeue().Signs;
        }

        while (_healthAhead.TryPeek(out HealthChange health) && health.At <= _now)
        {
            _sensors.Change(_healthAhead.Dequeue());
        }

        while (_fallsAhead.TryPeek(out Fall? fall) && OnGrid(fall.RaisedAt) <= _now)
        {
            _falls.Follow(_fallsAhead.Dequeue());
        }

        return Math.Min(
            _fallsAhead.Count > 0 ? OnGrid(_fallsAhead.Peek().RaisedAt) : double.PositiveInfinity,
            Math.Min(_signsAhead.Count > 0 ? _signsAhead.Peek().At : double.PositiveInfinity, _healthAhead.Count > 0 ? _healthAhead.Peek().At : double.PositiveInfinity));
    }
}
