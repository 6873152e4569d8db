using HarActors.Signals.Ambient;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Tests.Ambient;

public class AmbientStageTests
{
    private const double End = double.PositiveInfinity;

    [Fact]
    public void A_year_of_silence_costs_a_few_windows_is_no_fault_and_expires_after_a_day()
    {
        SensorWindow[] windows = new EventStage(null, TimeSpan.FromHours(16)).Process([Flat.Switching(0, 5, 3e7, 3e7 + 5)], End).Windows;

        Assert.InRange(windows.Length, 20, 400);
        Assert.All(windows, window => Assert.Equal(SensorHealth.Working, window.Health));
        Assert.InRange(Grid.StartOf(windows.First(window => window.Coverage == 0).Index), 24 * 3600, 25 * 3600);
    }

    [Fact]
    public void A_sensor_that_stays_on_is_stuck_until_it_changes_even_if_it_repeats_its_state()
    {
        var reports = new SampleBlock([0, 3000, 6000, 9000], [1, 1, 1, 0], 1);

        SensorWindow[] windows = new EventStage(null, TimeSpan.FromHours(1)).Process([reports], End).Windows;

        Assert.All(windows, window => Assert.Equal(Grid.StartOf(window.Index) is >= 3600 and < 9000, window.Health == SensorHealth.Stuck));
        Assert.Contains(windows, window => window.Health == SensorHealth.Stuck);
    }

    [Fact]
    public void A_pulse_shorter_than_a_window_is_not_lost() =>
        Assert.Equal([20], new EventStage(null, null).Process([Flat.Switching(10.1, 10.2)], End).Windows.Where(window => window.IsActive).Select(window => window.Index));

    [Fact]
    public void A_receiver_that_repeats_one_value_for_ten_minutes_is_stuck()
    {
        double[] times = [.. Enumerable.Range(0, 700).Select(second => (double)second)];
        SensorHealth At650(Func<double, float> rssi) =>
            GaugeStage.Receiver(null).Process([new SampleBlock(times, [.. times.Select(rssi)], 1)], End).Windows.Single(window => window.Index == 1300).Health;

        Assert.Equal(SensorHealth.Stuck, At650(_ => -70));
        Assert.Equal(SensorHealth.Working, At650(time => -70 - (float)(time % 3)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Feeding_samples_one_by_one_gives_the_same_windows(bool events)
    {
        var random = new Random(1);
        double time = 0;
        SampleBlock samples = Flat.Switching([.. Enumerable.Range(0, 200).Select(_ => time += Math.Exp(6 * random.NextDouble() - 3))]);
        AmbientStage New() => events ? new EventStage(seconds => seconds / 3600, null) : GaugeStage.Receiver(null);
        AmbientStage stage = New();

        FeatureBlock whole = New().Process([samples], End);
        FeatureBlock[] parts = [.. samples.Times.Select((_, i) => stage.Process([samples.Slice(i, 1)], i + 1 < samples.Count ? samples.Times[i + 1] : End))];

        Assert.Equal(whole.Windows, parts.SelectMany(part => part.Windows));
        Assert.Equal(whole.Features, parts.SelectMany(part => part.Features));
    }
}
