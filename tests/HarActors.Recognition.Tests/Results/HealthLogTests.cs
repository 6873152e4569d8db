using HarActors.Recognition.Results;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Tests.Results;

public sealed class HealthLogTests
{
    private readonly HealthLog _log = new(new Wearable().Sensor);

    [Fact]
    public void Clipped_time_is_both_usable_and_a_fault()
    {
        _log.Change(5, SensorHealth.Working);
        _log.Change(20, SensorHealth.Clipped);
        _log.Change(22, SensorHealth.Stuck);

        SensorSummary summary = _log.Finish(0, 30);

        Assert.Equal(17, summary.UsableSeconds);
        Assert.Equal([new(0, 5, "silent"), new(20, 22, "clipped"), new(22, 30, "stuck")], summary.Faults.Spans);
    }

    [Fact]
    public void A_sensor_that_never_reports_was_silent_throughout() => Assert.Equal([new FaultSpan(10, 30, "silent")], _log.Finish(10, 30).Faults.Spans);

    [Fact]
    public void A_crash_before_the_first_window_covers_only_the_recording()
    {
        _log.Change(Grid.StartOf(long.MinValue), SensorHealth.Crashed);

        Assert.Equal([new FaultSpan(10, 30, "crashed")], _log.Finish(10, 30).Faults.Spans);
    }

    [Fact]
    public void Of_many_faults_the_longest_are_listed_and_all_are_counted()
    {
        for (int i = 0; i < 1000; i++)
        {
            _log.Change(10 * i, SensorHealth.Silent);
            _log.Change(10 * i + (i == 900 ? 6 : 1), SensorHealth.Working);
        }

        Faults faults = _log.Finish(0, 10_000).Faults;

        Assert.Equal((1005, HealthLog.MostSpans, 1000 - HealthLog.MostSpans), (faults.SecondsByKind["silent"], faults.Spans.Count, faults.SpansLeftOut));
        Assert.Equal(new FaultSpan(9000, 9006, "silent"), faults.Spans[^1]);
    }
}
