using HarActors.Recognition.Sensing;
using HarActors.Recordings;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Tests.Sensing;

public class SliceTests
{
    [Fact]
    public void Every_sample_comes_once_in_order_and_never_behind_an_earlier_horizon()
    {
        Script script = new Script().Walk(600);
        var late = new Wearable("late") { RateHz = 10 };
        Track[] tracks = [new Wearable().Track(script), new(late.Sensor, late.Record(script).Retimed(time => time < 300 ? time + 400 : time + 1e9).InBlocksOf(77))];

        Slice[] slices = [.. Slice.Through(new Recording("made-up", "ada", tracks))];

        Assert.All(tracks, track => Assert.Equal(track.Blocks.SelectMany(block => block.Times), slices.SelectMany(slice => slice.SamplesOf(track.Sensor.Id)).SelectMany(block => block.Times)));
        Assert.All(slices.Zip(slices.Skip(1)), pair => Assert.All(pair.Second.Samples, samples => Assert.True(samples.Block.Times[0] >= pair.First.Horizon)));
        Assert.Equal(double.PositiveInfinity, slices[^1].Horizon);
        Assert.InRange(slices.Length, 5, 30);
    }

    [Fact]
    public void An_endless_track_is_read_only_as_far_as_it_is_asked_for()
    {
        int read = 0;
        IEnumerable<SampleBlock> endless = Enumerable.InfiniteSequence(0.0, 1).Select(time => new SampleBlock([time], [0, 0, ++read], 3));

        Slice[] slices = [.. Slice.Through(new Recording("made-up", "ada", [new Track(new Wearable().Sensor, endless)])).Take(3)];

        Assert.Equal(slices.Sum(slice => slice.Samples.Count) + 1, read);
    }
}
