using System.Numerics;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;
using HarActors.Simulation.Faults;

namespace HarActors.Simulation.Tests.Faults;

public class DropoutTests
{
    private const string Everything = "*:loss=20%;*:outage=20s,repair=2s;*:clock=1%;*:noise=0.1;*:stuck,from=5,to=8;*:calibration=0.1,over=10s;*:turn,from=20";

    private static readonly Sensor Belt = new Wearable().Sensor, Door = new(new SensorId("door"), SensorKind.Contact);
    private static readonly SampleBlock Walk = new Wearable { HasGyroscope = true }.Record(new Script().Walk(40));

    /// <summary>One sample in the middle of each packet, for 20,000 s.</summary>
    private static readonly SampleBlock Packets = new([.. Enumerable.Range(0, 200_000).Select(i => 0.1 * i + 0.05)], new float[600_000], 3);

    [Fact]
    public void Every_pass_and_block_size_gives_the_same_samples_and_the_source_is_left_alone()
    {
        float[] before = [.. Walk.Values];
        SampleBlock whole = Spoil(Everything, Walk);

        foreach (int size in new[] { 1, 7, 333 })
        {
            Track track = DropoutSyntax.Parse(Everything).Apply(new Recording("day", "ada", [new Track(Belt, Walk.InBlocksOf(size))])).Tracks[0];
            Assert.Equal(whole.Times, track.Blocks.SelectMany(block => block.Times));
            Assert.Equal(whole.Values, track.Blocks.SelectMany(block => block.Values));
            Assert.DoesNotContain(track.Blocks, block => block.Count == 0);
        }

        Assert.Equal(before, Walk.Values);
    }

    [Fact]
    public void Draws_differ_by_seed_sensor_and_recording_but_not_by_where_the_data_set_is()
    {
        double[] first = Spoil("*:loss=30%", Walk, path: "here/day").Times;

        Assert.Equal(first, Spoil("*:loss=30%", Walk, path: "there/day/").Times);
        Assert.NotEqual(first, Spoil("*:loss=30%", Walk, path: "here/night").Times);
        Assert.NotEqual(first, Spoil("*:loss=30%;seed=1", Walk).Times);
        Assert.NotEqual(first, Spoil("*:loss=30%", Walk, new Wearable("leg").Sensor).Times);
    }

    [Fact]
    public void Samples_are_read_only_as_they_are_needed()
    {
        int read = 0;
        Track track = DropoutSyntax.Parse("*:noise=1").Apply(new Recording("day", "ada", [new Track(Belt, Walk.InBlocksOf(10).Where(_ => ++read > 0))])).Tracks[0];

        Assert.Equal((10, 1), (track.Blocks.First().Count, read));
    }

    [Fact]
    public void Only_a_named_sensor_is_off_and_only_for_the_span()
    {
        Assert.Equal(Walk.Without(10, 30).Values, Spoil("door,belt:off,from=10s,to=0.5m", Walk).Values);
        Assert.Equal(Walk.Values, Spoil("door:off", Walk).Values);
    }

    [Theory]
    [InlineData("*:loss=30%,burst=0.1s", 0.3, 0.1)]
    [InlineData("*:loss=30%,burst=2s", 0.3, 2)]
    [InlineData("*:loss=0.8,burst=100ms", 0.8, 0.4)]
    [InlineData("*:outage=12s,repair=3s", 0.2, 3)]
    public void The_share_lost_and_the_mean_burst_are_as_asked_or_as_near_as_can_be(string spec, double share, double burstSeconds)
    {
        double[] times = Spoil(spec, Packets).Times;

        Assert.Equal(share, 1 - (double)times.Length / Packets.Count, 0.02);
        Assert.Equal(burstSeconds, times.Zip(times.Skip(1), (a, b) => b - a - 0.1).Where(gap => gap > 0.05).Average(), 0.08 * burstSeconds);
    }

    [Theory]
    [InlineData("*:loss=0%", 2000)]
    [InlineData("*:loss=100%", 0)]
    public void No_loss_and_total_loss_are_exact_also_across_a_gap_of_centuries(string spec, int left) =>
        Assert.Equal(left, Spoil(spec, Walk.Retimed(time => time < 20 ? time : time + 9e9)).Count);

    [Fact]
    public void A_delay_loses_what_misses_the_deadline_and_nothing_of_a_file()
    {
        Assert.Equal(Packets.Count, Spoil("*:delay=1s,jitter=1s", Packets).Count);
        Assert.Equal(1 - Math.Exp(-1), (double)Spoil("*:delay=1s,jitter=1s", Packets, deadlineSeconds: 2).Count / Packets.Count, 0.01);
    }

    [Fact]
    public void A_clock_drifts_from_the_first_sample_keeps_what_it_lost_and_moves_no_other_fault()
    {
        double[] times = Spoil("*:clock=-10%,to=1020;*:off,from=1030", Walk.Retimed(time => time + 1000)).Times;

        Assert.Equal((1000, 1009, 1500), (times[0], times[500], times.Length));
        Assert.Equal(1027.98, times[^1], 1e-9);
    }

    [Fact]
    public void A_stuck_sensor_repeats_its_last_good_sample_or_the_given_value()
    {
        Vector3 last = new(Walk.Row(499));
        var events = new SampleBlock([1, 2, 3, 4], [1, 0, 1, 0], 1);

        Assert.Equal(Accelerations(Walk.Changed(10, 20, _ => last)), Accelerations(Spoil("*:stuck,from=10,to=20", Walk)));
        Assert.Equal([1, 1, 1, 0], Spoil("*:stuck=1,to=4", events, Door).Values);
    }

    [Fact]
    public void Noise_lies_around_the_signal_and_pure_noise_around_its_last_value()
    {
        static double Spread(IEnumerable<float> errors) => Math.Sqrt(errors.Average(error => error * error));

        Assert.Equal(0.05, Spread(Spoil("*:noise=0.05", Walk).Values.Select((value, i) => value - Walk.Values[i])), 0.002);
        Assert.Equal(0.05, Spread(Spoil("*:pure-noise=0.05", Walk).Values.Select((value, i) => value - Walk.Values[i % 6])), 0.002);
    }

    [Fact]
    public void Noise_moves_a_box_as_a_whole()
    {
        float[] box = Spoil("*:noise=50", new SampleBlock([0], [10, 20, 12, 60, 1.7f], 5), new Sensor(new SensorId("view"), SensorKind.Blob)).Values;

        Assert.NotEqual(10, box[0]);
        Assert.Equal((2, 40, 1.7f), (MathF.Round(box[2] - box[0]), MathF.Round(box[3] - box[1]), box[4]));
    }

    [Fact]
    public void An_offset_grows_to_its_size_and_stays() =>
        Assert.Equal([0, 0.1, 0.2, 0.2], Accelerations(Spoil("*:calibration=0.2,over=10s", new SampleBlock([0, 5, 10, 50], new float[12], 3))).Select(g => Math.Round(g.Length(), 4)));

    [Fact]
    public void A_turn_takes_the_gyroscope_with_it_from_its_time_on() =>
        Assert.Equal([1, 0, 0, 0, 2, 0, 0, 1, 0, -2, 0, 0], Spoil("*:turn=90deg,axis=z,from=1", new SampleBlock([0, 1], [1, 0, 0, 0, 2, 0, 1, 0, 0, 0, 2, 0], 6)).Values.Select(value => (int)MathF.Round(value)));

    [Fact]
    public void Random_turns_point_every_way()
    {
        Vector3[] ups = [.. Enumerable.Range(0, 400).Select(seed => new Vector3(Spoil($"*:turn;seed={seed}", new SampleBlock([0], [0, 0, 1], 3)).Values))];

        Assert.All(ups, up => Assert.Equal(1, up.Length(), 1e-5));
        Assert.InRange(ups.Aggregate(Vector3.Add).Length() / ups.Length, 0, 0.12);
    }

    [Fact]
    public void A_star_passes_over_sensors_that_the_fault_does_not_suit() => Assert.Equal([1], Spoil("*:noise=1;*:turn", new SampleBlock([0], [1], 1), Door).Values);

    [Theory]
    [InlineData("blet:off", "Did you mean 'belt'?")]
    [InlineData("door:turn", "'door' is a contact sensor. 'turn' is for these kinds: inertial.")]
    public void A_sensor_that_cannot_have_the_fault_is_named(string spec, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => DropoutSyntax.Parse(spec).RequireAmong([Belt, Door])).Message);

    [Theory]
    [InlineData(";", "has no fault")]
    [InlineData("loss=30%", "'*:loss=30%'")]
    [InlineData("*:los=30%", "Did you mean 'loss'?")]
    [InlineData("*:loss=30", "such as 30% or 0.3, not '30'")]
    [InlineData("*:loss=NaN", "not 'NaN'")]
    [InlineData("*:loss=0,3", "decimals with a point")]
    [InlineData("*:loss", "add loss=VALUE")]
    [InlineData("*:loss=1%,burst", "'burst' needs a duration")]
    [InlineData("*:loss=1%,burst=10ms", "shorter than a packet")]
    [InlineData("*:outage=1h,repiar=1m", "Did you mean 'repair'?")]
    [InlineData("*:stuck,turn", "after a semicolon")]
    [InlineData("*:off=10", "takes no amount")]
    [InlineData("*:off,from=2m,to=30", "'to' is before 'from'")]
    [InlineData("*:off,to=1,to=2", "twice")]
    [InlineData("*:turn,axis=up", "x, y or z")]
    [InlineData("*:off;seed=1.5", "whole number")]
    public void A_mistake_in_a_spec_gets_its_likely_fix(string spec, string words) => Assert.Contains(words, Assert.Throws<FormatException>(() => DropoutSyntax.Parse(spec)).Message);

    private static IEnumerable<Vector3> Accelerations(SampleBlock samples) => Enumerable.Range(0, samples.Count).Select(row => new Vector3(samples.Row(row)));

    private static SampleBlock Spoil(string spec, SampleBlock samples, Sensor? sensor = null, string path = "day", double deadlineSeconds = double.PositiveInfinity) =>
        (DropoutSyntax.Parse(spec) with { DeadlineSeconds = deadlineSeconds }).Apply(new Recording(path, "ada", [new Track(sensor ?? Belt, [samples])]))
            .Tracks[0].Blocks.SingleOrDefault(samples.Slice(0, 0));
}
