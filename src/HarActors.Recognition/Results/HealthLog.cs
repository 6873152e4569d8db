using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Results;

/// <summary>Adds up one sensor's health over time, in constant memory.</summary>
internal sealed class HealthLog(Sensor sensor)
{
    public const int MostSpans = 100;

    private readonly SortedDictionary<string, double> _faultSeconds = new(StringComparer.Ordinal);
    private readonly PriorityQueue<FaultSpan, (double Seconds, double Earliness)> _longest = new();
    private SensorHealth _health = SensorHealth.Silent;
    private double? _first, _since;
    private double _usableSeconds;
    private long _spans;

    public void Change(double at, SensorHealth health)
    {
        // A sensor that fails before it has any window, or after its last, reports a time at an end of the axis.
        if (Math.Abs(at) < 1e15)
        {
            Count(_since ?? at, at, _health);
            (_first, _since) = (_first ?? at, Math.Max(at, _since ?? at));
        }

        _health = at < 1e15 ? health : _health;
    }

    /// <summary>Ends the log. Until its first report a sensor was silent.</summary>
    public SensorSummary Finish(double start, double end)
    {
        Count(start, _first ?? start, SensorHealth.Silent);
        Count(_since ?? start, end, _health);
        FaultSpan[] spans = [.. _longest.UnorderedItems.Select(item => item.Element).OrderBy(span => span.Start)];
        return new SensorSummary(sensor.Id.Value, Names.Of(sensor.Kind), sensor.IsWearable ? Names.Of(sensor.Placement) : null,
            _usableSeconds, new Faults(_faultSeconds, spans, _spans - spans.Length));
    }

    private void Count(double start, double end, SensorHealth health)
    {
        if (end <= start)
        {
            return;
        }

        _usableSeconds += health.IsUsable ? end - start : 0;
        if (health != SensorHealth.Working)
        {
            _faultSeconds[health.Name] = _faultSeconds.GetValueOrDefault(health.Name) + end - start;
            _longest.Enqueue(new FaultSpan(start, end, health.Name), (end - start, -start));
            if (++_spans > MostSpans)
            {
                _longest.Dequeue();
            }
        }
    }
}
