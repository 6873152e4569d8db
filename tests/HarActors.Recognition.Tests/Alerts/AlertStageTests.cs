using HarActors.Recognition.Alerts;
using HarActors.Recognition.Falls;
using HarActors.Recognition.Fusing;
using HarActors.Recognition.Timelines;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Tests.Alerts;

/// <summary>The default rules, on updates that are written by hand. Time 0 is midnight.</summary>
public class AlertStageTests
{
    private const double Hour = 3600;

    private static readonly Wearable Belt = new();
    private static readonly Recording Home = Flat.With(new Track(Belt.Sensor, []), Flat.Motion("hall"), Flat.Motion("bathroom"), Flat.Contact("door", "hall", Sense.Exit)) with
    {
        Start = new DateTimeOffset(2026, 1, 5, 0, 0, 0, TimeSpan.Zero),
    };

    private static readonly Pipeline Defaults = Untrained.Pipeline();
    private static readonly Signs Still = new() { Room = "hall", IsWorn = true, IsSensed = true, IsWatched = true }, Stirring = Still with { StirredBy = "belt" };
    private static readonly Fall Tumble = new(100, 102, 0.9, 108, [Belt.Sensor.Id]);

    [Fact]
    public void A_fall_is_raised_before_any_bout_has_reached_it()
    {
        Alert alert = Assert.Single(Stage(Home).Watch(new SubjectUpdate([], new Bout(0, 70, "walking", 1), null, []) { Falls = [Tumble] }).Alerts);

        Assert.Equal(("fall", Severity.Emergency, 108, "Felt by belt, with a confidence of 90 %."), (alert.Rule, alert.Severity, alert.Raised, alert.Evidence));
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(7.5)]
    [InlineData(0.5)]
    public void A_long_lie_is_raised_once_and_clears_with_the_fall_whatever_the_block_size(double blockSeconds)
    {
        Bout[] bouts = [new(0, 101, "walking", 1), new(101, 200, "lying", 1), new(200, 205, "standing", 1), new(205, 900.1, "lying", 1), new(900.1, 1000, "walking", 1)];

        Assert.Equal([("fall", 108, 903.75), ("long-lie", 400, 903.75)], Times(Run(Home, bouts, [new(0, Stirring)], falls: [Tumble], blockSeconds: blockSeconds)));
    }

    [Fact]
    public void Getting_up_soon_is_no_long_lie() =>
        Assert.Equal([("fall", 108, 175)], Times(Run(Home, [new(0, 160, "lying", 1), new(160, 1000, "standing", 1)], [new(0, Stirring)], falls: [Tumble])));

    [Fact]
    public void A_few_steps_to_a_chair_are_getting_up() =>
        Assert.Equal([("fall", 108, 163.75)], Times(Run(Home, [new(0, 160, "lying", 1), new(160, 165, "walking", 1), new(165, 1000, "sitting", 1)], [new(0, Stirring)], falls: [Tumble])));

    [Fact]
    public void A_sensor_that_breaks_in_the_fall_does_not_hide_a_long_lie() =>
        Assert.Contains("no evidence for 5 min", Run(Home, [new(0, 110, "lying", 1), new(110, 1000, "unknown", 0)], [new(0, Stirring), new(110, default)], falls: [Tumble])[1].Evidence);

    [Fact]
    public void Stillness_is_an_alert_by_day_and_not_by_night()
    {
        Assert.Equal([("no-sign-of-life", 14 * Hour, 16 * Hour)], Times(Run(Home, 17, new(0, Stirring), new(9 * Hour, Still), new(16 * Hour, Stirring))));
        Assert.Empty(Run(Home, 34, new(0, Stirring), new(22 * Hour, Still), new(33 * Hour, Stirring)));
    }

    [Fact]
    public void Neither_being_away_nor_missing_data_nor_an_unknown_clock_is_a_lack_of_life()
    {
        Assert.Empty(Run(Home, 20, new(0, Stirring), new(9 * Hour, Still with { Room = "away" })));
        Assert.Equal("no-working-sensor", Assert.Single(Run(Home, 20, new(0, Stirring), new(9 * Hour, Still), new(13 * Hour, default), new(17 * Hour, Still))).Rule);
        Assert.Empty(Run(Home with { Start = null }, 20, [new SignsChange(0, Still)]));
    }

    [Fact]
    public void A_slip_of_the_tracker_neither_ends_a_long_stay_nor_raises_it_again()
    {
        Signs inside = Stirring with { Room = "bathroom" };

        Assert.Equal([("long-stay", 1.5 * Hour + 30, 4 * Hour + 120)],
            Times(Run(Home, 5, new(0, inside), new(Hour, Stirring), new(Hour + 30, inside), new(2 * Hour, Stirring), new(2 * Hour + 30, inside), new(4 * Hour, Stirring))));
    }

    [Theory]
    [InlineData(2, 3, true)]
    [InlineData(2, 2.125, false)]
    [InlineData(21, 26, false)]
    public void Only_leaving_in_the_night_for_some_time_is_an_alert(double leaves, double returns, bool isRaised) =>
        Assert.Equal(isRaised ? [("night-exit", leaves * Hour + 600, returns * Hour + 120)] : [],
            Times(Run(Home, 27, new(0, Stirring), new(leaves * Hour, Stirring with { Room = "away" }), new(returns * Hour, Stirring))));

    [Fact]
    public void A_sensor_that_comes_and_goes_is_one_fault()
    {
        HealthChange[] health = [.. Enumerable.Range(0, 40).Select(i => new HealthChange(Belt.Sensor.Id, i / 2 * 660 + i % 2 * 600, i % 2 == 0 ? SensorHealth.Stuck : SensorHealth.Working))];

        Assert.Equal([("sensor-fault", 1920, health[^1].At + 600)], Times(Run(Home, [new(0, 5 * Hour, "standing", 1)], [new(0, Stirring)], health)));
    }

    [Fact]
    public void A_gap_of_a_century_is_one_alert() =>
        Assert.Equal([("no-working-sensor", 1860, null)], Times(Run(Home, 900_000, new(0, Stirring), new(60, default))));

    [Theory]
    [InlineData(true, "no-sign-of-life")]
    [InlineData(false, null)]
    public void From_samples_a_silent_home_is_an_alert_only_if_leaving_would_have_shown(bool hasExit, string? expected)
    {
        Track[] tracks = [Flat.Motion("living", [.. Flat.Busy(0, 100), 6 * Hour, 6 * Hour + 3]), Flat.Contact("door", "hall", hasExit ? Sense.Exit : Sense.Door)];
        Recording recording = Flat.With(tracks) with { Start = Home.Start!.Value.AddHours(10) };

        Assert.Equal(expected, DirectPipeline.Run(Defaults, recording).SelectMany(update => update.Alerts).Select(alert => alert.Rule).Distinct().SingleOrDefault());
    }

    private static AlertStage Stage(Recording recording) => new(Defaults.For(recording), recording.Sensors);

    private static (string, double, double?)[] Times(Alert[] alerts) => [.. alerts.Select(alert => (alert.Rule, alert.Raised, alert.Cleared))];

    private static Alert[] Run(Recording recording, double hours, params SignsChange[] signs) => Run(recording, [new Bout(0, hours * Hour, "standing", 1)], signs);

    /// <summary>Also checks that nothing is sent twice.</summary>
    private static Alert[] Run(Recording recording, Bout[] bouts, SignsChange[] signs, HealthChange[]? health = null, Fall[]? falls = null, double blockSeconds = 1e10)
    {
        AlertStage stage = Stage(recording);
        List<Alert> sent = [.. stage.Watch(new SubjectUpdate([], null, null, health ?? []) { Signs = signs, Falls = falls ?? [] }).Alerts];
        foreach (Bout bout in bouts)
        {
            for (double end = Math.Floor(bout.Start) + blockSeconds; end < bout.End; end += blockSeconds)
            {
                sent.AddRange(stage.Watch(new SubjectUpdate([], bout with { End = end }, null, [])).Alerts);
            }

            sent.AddRange(stage.Watch(new SubjectUpdate([bout], null, null, [])).Alerts);
        }

        Assert.Distinct(sent);
        var log = new AlertLog();
        sent.ForEach(log.Add);
        return log.Alerts;
    }
}
