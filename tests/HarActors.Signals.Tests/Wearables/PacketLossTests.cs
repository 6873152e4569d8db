using System.Numerics;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;
using HarActors.Signals.Wearables;

namespace HarActors.Signals.Tests.Wearables;

public class PacketLossTests
{
    private static readonly SampleBlock Walk = new Wearable().Record(new Script().Walk(30));

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(2)]
    public void A_hole_in_a_walk_is_filled_with_nearly_what_was_lost(double seconds)
    {
        Vector3[] whole = ExcerptAt(16, Walk), concealed = ExcerptAt(16, Walk.Without(14, 14 + seconds));

        // The walk swings by about 0.3 g.
        Assert.InRange(Math.Sqrt(whole.Zip(concealed, Vector3.DistanceSquared).Sum() / (seconds * Grid.RateHz)), 0, 0.15);
    }

    [Fact]
    public void A_hole_in_a_change_of_posture_is_bridged_by_a_line()
    {
        SampleBlock tilting = Walk with { Values = [.. Walk.Times.SelectMany(time => new[] { (float)time / 10, 0, 0 })] };

        Assert.InRange(ExcerptAt(16, tilting).Zip(ExcerptAt(16, tilting.Without(14, 15)), Vector3.Distance).Max(), 0, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Block_size_changes_nothing_under_heavy_loss(int size)
    {
        var random = new Random(1);
        SampleBlock lossy = Enumerable.Range(0, 20).Select(_ => 30 * random.NextDouble()).Aggregate(Walk, (left, at) => left.Without(at, at + 3 * Math.Pow(random.NextDouble(), 3)));

        FeatureBlock whole = Sensed.Features([lossy], live: true), cut = Sensed.Features(lossy.InBlocksOf(size), live: true);

        Assert.Equal(whole.Windows, cut.Windows);
        Assert.Equal(whole.Features, cut.Features);
    }

    [Fact]
    public void Frequent_short_losses_do_not_pass_for_a_slower_rate()
    {
        var spreader = new BurstSpreader();
        double[] stamps = [.. Walk.Times.Where((_, i) => i % 15 < 10)];

        Assert.Equal(stamps, stamps.Select(spreader.Next));
    }

    [Fact]
    public void A_sensor_that_gives_only_faint_noise_is_used_but_counts_for_little()
    {
        var random = new Random(1);
        SampleBlock samples = Walk.Changed(10, 20, _ => Vector3.UnitZ + 0.1f * new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()));

        FeatureBlock block = Sensed.Features([samples], live: true);

        Assert.Equal(SensorHealth.Working, block.At(15).Health);
        Assert.InRange(block.At(15).Coverage / block.At(25).Coverage, 0.01, 0.2);
    }

    private static Vector3[] ExcerptAt(double seconds, SampleBlock samples)
    {
        Dictionary<long, Vector3[]> excerpts = [];
        new WindowCutter((window, _, _, _, excerpt) => excerpts[window] = [.. excerpt.ToArray().Select(reading => reading.AccelerationG)]).Add(samples);
        return excerpts[Grid.WindowAt(seconds)];
    }
}
