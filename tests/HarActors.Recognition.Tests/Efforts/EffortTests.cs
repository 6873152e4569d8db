using HarActors.Recognition.Efforts;
using HarActors.Recognition.Models;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;
using HarActors.Signals.Stepping;

namespace HarActors.Recognition.Tests.Efforts;

public class EffortTests
{
    private static readonly Wearable Belt = new(), Watch = new("watch", Placement.Wrist) { RateHz = 31, Seed = 1 };

    /// <summary>108 steps.</summary>
    private static readonly Script Minute = new Script().Walk(60);

    [Theory]
    [InlineData("walking", 1, 18)]
    [InlineData("stairs-down", 1, 18)]
    [InlineData("hiking", 1, 18)]
    [InlineData("standing", 0, 0)]
    [InlineData("sit-to-stand", 0, 0)]
    [InlineData("unknown", 0, 0)]
    [InlineData("cycling", null, 0)]
    [InlineData("exercise-bike", null, 0)]
    public void A_rhythm_counts_only_on_foot(string activity, int? energyIndexMps, int steps)
    {
        var counter = new EffortCounter([.. Activity.Standard, new("hiking", CoarseType.Cyclic), new("exercise-bike", CoarseType.Cyclic)]);
        counter.Add([.. Enumerable.Range(0, 20).Select(window => new PacedWindow(window, new Pace(1.8f, 0.05f, default)))]);

        Assert.Empty(counter.Take(isLast: false));
        counter.Settle(20, activity);

        Effort effort = Assert.Single(counter.Take(isLast: false));
        Assert.Equal(steps, effort.Steps);
        Assert.Equal(energyIndexMps, effort.EnergyIndexMps is { } index ? Math.Round(index, 3) : (double?)null);
    }

    [Fact]
    public void Two_wearables_count_each_step_once_and_the_trunk_speaks()
    {
        Effort[] alone = Count(500, (Belt, Belt.Record(Minute)));

        Assert.InRange(alone.Sum(effort => effort.Steps), 106, 109);
        Assert.Equal(alone, Count(500, (Watch, Watch.Record(Minute)), (Belt, Belt.Record(Minute))));
    }

    [Fact]
    public void Another_wearable_takes_over_from_one_that_falls_silent() =>
        Assert.InRange(Count(500, (Belt, Belt.Record(Minute).Without(15, 40)), (Watch, Watch.Record(Minute))).Sum(effort => effort.Steps), 105, 110);

    [Fact]
    public void Another_wearable_takes_over_from_one_that_is_put_down() =>
        Assert.InRange(Count(500, (Belt, Belt.Record(new Script().Walk(20).PutDeviceDown(40))), (Watch, Watch.Record(Minute))).Sum(effort => effort.Steps), 104, 110);

    [Fact]
    public void Spans_end_at_every_tenth_second_and_leave_a_gap_out() => Assert.Equal(
        [(3, 10), (10, 14), (37, 40), (40, 45)],
        Count(500, (Belt, Belt.Record(Minute).Between(3, 45).Without(14, 37))).Select(effort => (effort.Start, effort.End)));

    [Fact]
    public void Block_sizes_and_the_order_of_sensors_change_nothing()
    {
        (Wearable, SampleBlock) belt = (Belt, Belt.Record(Minute).Without(15, 40)), watch = (Watch, Watch.Record(Minute).Without(30, 45));

        Assert.Equal(Count(2048, belt, watch), Count(7, watch, belt));
    }

    [Fact]
    public void A_total_weighs_spans_by_their_steps()
    {
        var total = new EffortTotal();

        total.Add([new(0, 10, 18, 10, 9) { Gait = new(3, 0.9f, -0.6f, 6, 2, 0.0032f) }, new(10, 20, 0, 0, null), new(20, 30, 2, 2, 1) { Gait = new(1, 0.1f, -0.2f, 2, 0, 0) }]);

        Assert.Equal((20, 100, 10), (total.Steps, total.CadencePerMinute!.Value, total.EnergyIndexMps!.Value));
        Assert.Equal(new GaitMeasures(4, 0.25, -0.2, 2, 2.8), total.Gait);
    }

    [SkippableTheory]
    [InlineData("user1/bag", 346)]
    [InlineData("user3/inhand", 365)]
    public void The_built_in_model_counts_a_real_walk_to_within_three_percent(string walk, int steps)
    {
        Recording recording = RecordingFinder.Open(SharedData.Require($"data/steps/{walk}"), Placement.Unknown, Assert.Fail);

        int counted = DirectPipeline.Run(Untrained.Pipeline() with { Model = ModelFile.BuiltIn }, recording).SelectMany(update => update.Efforts).Sum(effort => effort.Steps);

        Assert.Equal(steps, counted, 0.03 * steps);
    }

    /// <summary>With a model that has only its user's own labels, all of them cyclic.</summary>
    private static Effort[] Count(int blockSize, params (Wearable Device, SampleBlock Samples)[] worn)
    {
        Pipeline pipeline = Untrained.Pipeline();
        pipeline = pipeline with { Model = pipeline.Model with { Activities = [.. pipeline.Model.Activities.Select((_, i) => new Activity($"gait-{i}", CoarseType.Cyclic))] } };
        var recording = new Recording("made-up", "ada", [.. worn.Select(one => new Track(one.Device.Sensor, one.Samples.InBlocksOf(blockSize)))]);
        return [.. DirectPipeline.Run(pipeline, recording).SelectMany(update => update.Efforts)];
    }
}
