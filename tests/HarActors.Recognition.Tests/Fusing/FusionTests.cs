using HarActors.Recognition.Fusing;
using HarActors.Recognition.Timelines;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;
using static HarActors.Recognition.Models.Activity;

namespace HarActors.Recognition.Tests.Fusing;

/// <summary>Fusion, the two HMMs and the timeline, from evidence to bouts.</summary>
public class FusionTests
{
    private const double End = double.PositiveInfinity;

    private readonly Testimony _waist = new(Placement.Waist), _thigh = new(Placement.Thigh), _wrist = new(Placement.Wrist);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Block_sizes_and_arrival_order_never_change_a_result(bool live)
    {
        Testimony[] all =
        [
            _waist.Says(Walking, 20, 1).IsSilent(1).Says(Standing, 9, 1).IsSilent(10).Says(Lying, 20, 0.5f).IsSilent(1).Says(Lying, 3),
            _thigh.IsSilent(3).Says(Running, 12, 1).Says(Standing, 5, health: SensorHealth.Stuck).IsSilent(22).Says(Standing, 18, 0.5f),
            _wrist.Says(Standing, 10, 0.5f).IsSilent(25).Says(Lying, 8, health: SensorHealth.OffBody).Says(Walking, 10, 1),
        ];
        Pipeline pipeline = Untrained.Pipeline(live);
        SubjectUpdate whole = Fuse(pipeline, all);
        Assert.True(whole.Bouts.Length > 4);

        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var subject = new DirectPipeline(pipeline, [.. all.Select(sensor => sensor.Sensor)]);
            double[] reached = new double[all.Length];
            List<SubjectUpdate> updates = [];
            while (reached.Any(double.IsFinite))
            {
                int i = random.Next(all.Length);
                double to = reached[i] + 0.5 * random.Next(2 + seed) is < 64 and var next ? next : End;
                updates.Add(subject.Process(new SliceEvidence([all[i].Between(reached[i], to)], 0)));
                reached[i] = to;
            }

            Assert.Equal(whole.Bouts, updates.SelectMany(update => update.Bouts));
            Assert.Equal(whole.Health, updates.SelectMany(update => update.Health));
        }
    }

    [Fact]
    public void Any_subset_of_the_sensors_gives_the_timeline()
    {
        Testimony[] all = [.. new[] { _waist, _thigh, _wrist }.Select(sensor => sensor.Says(Walking, 10).Says(Running, 10).Says(Standing, 10).Says(Lying, 10))];

        Assert.All(Enumerable.Range(1, 7), subset => AssertTimeline(
            Fuse([.. all.Where((_, i) => (subset >> i & 1) == 1)]), (Walking, 10), (Running, 20), (Standing, 30), (Lying, 40)));
    }

    [Fact]
    public void A_sure_sensor_outweighs_an_unsure_one() => AssertTimeline(Fuse(_waist.Says(Standing, 10, 1), _thigh.Says(Lying, 10, 5)), (Lying, 10));

    [Fact]
    public void A_faulty_sensor_has_no_say() =>
        AssertTimeline(Fuse(_waist.Says(Standing, 10, 2), _thigh.Says(Lying, 10, 9, SensorHealth.Stuck)), (Standing, 10));

    [Fact]
    public void One_odd_window_does_not_make_a_bout() => AssertTimeline(Fuse(_waist.Says(Walking, 10).Says(Running, 0.5).Says(Walking, 9.5)), (Walking, 20));

    [Fact]
    public void The_rule_table_keeps_a_busy_wrist_from_overruling_a_still_trunk()
    {
        Testimony[] both = [_waist.Says(Standing, 10, 4), _wrist.Says(Walking, 10, 9)];

        AssertTimeline(Fuse(both), (Standing, 10));
        AssertTimeline(Fuse(Untrained.Pipeline() with { Skipped = Stages.RuleTable }, both), (Walking, 10));
    }

    [Fact]
    public void With_no_sensor_left_the_answer_is_unknown()
    {
        SubjectUpdate update = Fuse(_waist.Says(Walking, 10).IsSilent(20).Says(Lying, 10), _thigh.Says(Walking, 15).Says(Lying, 25, health: SensorHealth.Stuck));

        AssertTimeline(update, (Walking, 15), (Unknown, 30), (Lying, 40));
        Assert.Equal(0, update.Bouts[1].Confidence);
    }

    [Fact]
    public void A_short_hole_is_bridged() => AssertTimeline(Fuse(_waist.Says(Walking, 10).IsSilent(2).Says(Walking, 8)), (Walking, 20));

    [Fact]
    public void A_gap_of_centuries_is_one_bout() =>
        AssertTimeline(Fuse(_waist.Says(Walking, 10).IsSilent(9e9).Says(Lying, 10)), (Walking, 10), (Unknown, 9e9 + 10), (Lying, 9e9 + 20));

    [Fact]
    public void The_only_sensor_being_off_the_body_is_not_worn() =>
        AssertTimeline(Fuse(_waist.Says(Walking, 10).Says(Lying, 10, health: SensorHealth.OffBody)), (Walking, 10), (NotWorn, 20));

    [Fact]
    public void A_sensor_that_lies_motionless_through_a_walk_was_left_behind()
    {
        SubjectUpdate update = Fuse(_waist.Says(Walking, 20).Says(Standing, 20, 2), _wrist.Says(Lying, 40, 4, motionless: true));

        AssertTimeline(update, (Walking, 20), (Standing, 40));
        Assert.Equal(SensorHealth.OffBody, update.Health.Last(change => change.Sensor == _wrist.Sensor.Id).Health);
    }

    [Fact]
    public void A_live_decision_is_provisional_at_once_and_final_after_the_lag()
    {
        Pipeline pipeline = Untrained.Pipeline(live: true);
        _waist.Says(Standing, 10).Says(Walking, 2);

        SubjectUpdate update = new DirectPipeline(pipeline, [_waist.Sensor]).Process(new SliceEvidence([_waist.Between(0, 12)], 12));

        Assert.Equal((Walking, 12), (update.Provisional?.Activity, update.Provisional?.End));
        Assert.Equal((Standing, 12 - 0.5 * pipeline.Lag.Steps), (update.Open?.Activity, update.Open?.End));
    }

    [Fact]
    public void A_sensor_that_crashes_before_any_evidence_is_reported_from_the_start_of_the_timeline()
    {
        var fusion = new FusionStage(Untrained.Pipeline(), [_waist.Sensor, _thigh.Sensor]);

        fusion.Withdraw(_thigh.Sensor.Id);
        fusion.Add(_waist.IsSilent(100).Says(Walking, 10).Between(0, End));

        Assert.Equal([new HealthChange(_thigh.Sensor.Id, 100, SensorHealth.Crashed)], fusion.Fuse(End).Health.Where(change => change.Sensor == _thigh.Sensor.Id));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void The_crash_of_the_only_sensor_is_reported_once_where_its_evidence_ends(double seconds)
    {
        var fusion = new FusionStage(Untrained.Pipeline(), [_waist.Sensor]);

        fusion.Add(_waist.Says(Walking, seconds).Between(0, seconds));
        fusion.Withdraw(_waist.Sensor.Id);

        Assert.Equal([new HealthChange(_waist.Sensor.Id, seconds, SensorHealth.Crashed)], fusion.Fuse(End).Health.SkipWhile(change => change.Health == SensorHealth.Working));
    }

    private static SubjectUpdate Fuse(params Testimony[] sensors) => Fuse(Untrained.Pipeline(), sensors);

    private static SubjectUpdate Fuse(Pipeline pipeline, Testimony[] sensors) =>
        new DirectPipeline(pipeline, [.. sensors.Select(sensor => sensor.Sensor)]).Process(new SliceEvidence([.. sensors.Select(sensor => sensor.Between(0, End))], End));

    private static void AssertTimeline(SubjectUpdate update, params (string Activity, double End)[] expected)
    {
        Assert.Equal(expected, update.Bouts.Select(bout => (bout.Activity, Math.Round(bout.End))));
        Assert.Equal(update.Bouts.Select(bout => bout.End).SkipLast(1).Prepend(0), update.Bouts.Select(bout => bout.Start));
    }
}
