using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Falls;
using HarActors.Recognition.Models;
using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Tests.Falls;

public class FallDetectionTests
{
    private static readonly Pipeline BuiltIn = Untrained.Pipeline(live: true) with { Model = ModelFile.BuiltIn };

    [Theory]
    [InlineData(50, 16)]
    [InlineData(20, 2)]
    [InlineData(200, 2)]
    public void A_fall_is_found_at_any_rate_and_range(double rateHz, float rangeG) =>
        Assert.InRange(Mishaps.At - Assert.Single(FallsIn(Mishaps.Feeling(Mishaps.Fall, rateHz: rateHz, rangeG: rangeG))).Start, 0.7, 1.3);

    [Theory]
    [InlineData(1.1)]
    [InlineData(2)]
    public void A_fall_is_found_when_the_data_ends_soon_after_it(double seconds) =>
        Assert.Single(FallsIn(Mishaps.Feeling(Mishaps.Fall, seconds: Mishaps.At + seconds)));

    [Fact]
    public void Three_sensors_raise_one_fall_within_ten_seconds()
    {
        Track[] tracks = [.. new[] { Placement.Waist, Placement.Chest, Placement.Pocket }.Select(placement => Mishaps.Feeling(Mishaps.Fall, placement))];
        Track[] Until(double seconds) => [.. tracks.Select(track => track with { Blocks = track.Blocks.Where(block => block.Times[^1] < seconds) })];
        var stages = new DirectPipeline(BuiltIn, [.. tracks.Select(track => track.Sensor)]);

        Fall[] beforeTheEnd = [.. DirectPipeline.Evidence(BuiltIn, Flat.With(Until(Mishaps.At + 10))).Where(slice => double.IsFinite(slice.Horizon)).SelectMany(slice => stages.Process(slice).Falls)];

        Assert.Equal(3, Assert.Single(FallsIn(tracks)).FeltBy.Length);
        Assert.InRange(Assert.Single(beforeTheEnd).RaisedAt, Mishaps.At, Mishaps.At + 10);
    }

    [Fact]
    public void A_dropped_device_a_jump_and_lying_down_are_not_falls()
    {
        foreach (Placement placement in new[] { Placement.Waist, Placement.Pocket, Placement.Wrist })
        {
            Assert.Empty(FallsIn(Mishaps.Feeling(Mishaps.Drop, placement)));
            Assert.Empty(FallsIn(Mishaps.Feeling(Mishaps.Jump, placement)));
            Assert.Empty(FallsIn(Mishaps.Feeling(Mishaps.LieDown, placement)));
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(5)]
    public void A_gap_after_which_the_wearer_lies_is_not_a_fall(double seconds)
    {
        Track track = Mishaps.Feeling(t => t < Mishaps.At ? System.Numerics.Vector3.UnitZ : System.Numerics.Vector3.UnitX);

        Assert.Empty(FallsIn(track with { Blocks = track.Blocks.Where(block => block.Times[0] < Mishaps.At || block.Times[0] >= Mishaps.At + seconds) }));
    }

    [Fact]
    public void A_calm_waist_outvotes_a_pocket_and_a_dead_one_does_not()
    {
        Track pocket = Mishaps.Feeling(Mishaps.Fall, Placement.Pocket);

        Assert.Empty(FallsIn(pocket, Mishaps.Feeling(Mishaps.Nothing)));
        Assert.Single(FallsIn(pocket, Mishaps.Feeling(Mishaps.Nothing, seconds: 5)));
    }

    [Fact]
    public void Landing_on_a_bed_or_being_seen_upright_makes_a_fall_less_likely()
    {
        Track waist = Mishaps.Feeling(Mishaps.Fall);
        double[] frames = [.. Enumerable.Range(0, 150).Select(frame => frame / 5.0)];
        Track Seen(float wide, float tall) => new(
            new Sensor(new SensorId("camera"), SensorKind.Blob) { Room = "hall", Frame = new(320, 240) },
            [new SampleBlock(frames, [.. frames.SelectMany(_ => new[] { 0, 0, wide, tall })], 4)]);
        double Confidence(params Track[] tracks) => FallsIn(tracks).Select(fall => fall.Confidence).SingleOrDefault();

        Assert.True(Confidence(waist, Flat.Contact("bed", "bedroom", Sense.Pressure, Mishaps.At, 29)) < Confidence(waist));
        Assert.True(Confidence(waist, Seen(40, 120)) < Confidence(waist, Seen(120, 40)));
    }

    [Fact]
    public void Training_on_falls_alone_learns_them_as_labelled_and_keeps_the_activities()
    {
        // The labels call a jump a fall and a fall none, which no inherited expert would.
        LabelledRecording Trial(int i) => new("made-up", Flat.With(Mishaps.Feeling(i % 2 == 0 ? Mishaps.Jump : Mishaps.Fall)), new SpanIndex([]))
        {
            Falls = i % 2 == 0 ? [new NamedSpan(Mishaps.At - 1, Mishaps.At + 1, "")] : [],
        };

        Model model = new Trainer(BuiltIn.Settings, new TrainingOptions()).Train([.. Enumerable.Range(0, 20).Select(Trial)]);
        EvaluationReport report = new Evaluation(BuiltIn.Settings).Score(model, [Trial(0), Trial(1)]);

        Assert.Equal(ModelFile.BuiltIn.Activities, model.Activities);
        Assert.Equal((1, 1, 0, 1), (report.Falls!.Falls, report.Falls.Found, report.Falls.FalseAlarms, report.Falls.QuietRecordings));
        Assert.Null(report.Activity);
    }

    private static Fall[] FallsIn(params Track[] tracks) => [.. DirectPipeline.Run(BuiltIn, Flat.With(tracks)).SelectMany(update => update.Falls)];
}
