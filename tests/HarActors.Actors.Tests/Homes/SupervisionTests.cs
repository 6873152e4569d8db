using Akka.Actor;
using Akka.Pattern;
using HarActors.Actors.Homes;
using HarActors.Learning.Networks;
using HarActors.Recognition;
using HarActors.Recognition.Models;
using HarActors.Recognition.Sensing;
using HarActors.Recognition.Timelines;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Actors.Tests.Homes;

public class SupervisionTests : FrozenTimeKit
{
    private const double SliceSeconds = 10;
    private static readonly Wearable Belt = new(), Leg = new("leg", Placement.Thigh);
    private static readonly SampleBlock Walk = Belt.Record(new Script().Walk(100));

    private readonly Pipeline _pipeline = Untrained.Pipeline(live: true);
    private readonly List<SubjectUpdate> _updates = [];
    private IActorRef _home = ActorRefs.Nobody;

    [Theory]
    [InlineData("sensor")]
    [InlineData("classifier")]
    public async Task An_actor_that_throws_is_restarted_while_the_others_carry_on(string actor)
    {
        Start(Belt, Leg);
        await FeedAsync();

        await CrashAsync(actor, Belt);
        SubjectUpdate whileDown = await FeedAsync();
        await RestartAsync($"{actor}-belt", Settings.MinBackoff, restarts: 1);
        await RejoinAsync();

        Assert.InRange(whileDown.Provisional!.Value.End, 27, 30);
        Assert.DoesNotContain(Activity.Unknown, Activities());
        Assert.Equal([SensorHealth.Working, SensorHealth.Crashed, SensorHealth.Working], HealthOf(Belt).Where(health => health != SensorHealth.Silent));
        Assert.Equal([SensorHealth.Working], HealthOf(Leg));
    }

    [Fact]
    public async Task The_pause_doubles_when_a_restarted_actor_soon_fails_again()
    {
        Start(Belt, Leg);
        for (int restarts = 1; restarts <= 3; restarts++)
        {
            await CrashAsync("sensor", Belt);
            await RestartAsync("sensor-belt", Settings.MinBackoff * Math.Pow(2, restarts - 1), restarts);
            Scheduler.Advance(Settings.Tick);
        }

        await RejoinAsync();

        Assert.Equal(SensorHealth.Working, HealthOf(Belt).Last());
    }

    [Fact]
    public async Task With_every_sensor_down_the_answer_is_unknown_and_the_stream_still_ends()
    {
        Start(Belt, Leg);
        await FeedAsync();

        await CrashAsync("sensor", Belt);
        await CrashAsync("classifier", Leg);
        SubjectUpdate allDown = await FeedAsync(), last = await SendAsync(new Slice([], double.PositiveInfinity));

        Assert.Equal((Activity.Unknown, 40), (allDown.Provisional?.Activity, allDown.Provisional?.End));
        Assert.Equal((Activity.Unknown, 40), (last.Bouts[^1].Activity, last.Bouts[^1].End));
    }

    [Fact]
    public async Task A_sensor_whose_stage_cannot_be_made_holds_up_nobody()
    {
        _home = Sys.ActorOf(HomeActor.Props(new HomePlan(_pipeline, [new SensorPlan(Belt.Sensor, () => throw new InvalidOperationException()), PlanFor(Leg)])));

        await FeedAsync();

        Assert.Equal([SensorHealth.Crashed], HealthOf(Belt));
        Assert.Equal([SensorHealth.Working], HealthOf(Leg));
    }

    [Fact]
    public async Task A_home_whose_subject_fails_answers_that_slice_and_every_later_one_with_the_failure()
    {
        _home = Sys.ActorOf(HomeActor.Props(new HomePlan(_pipeline with { Model = _pipeline.Model with { Moves = [] } }, [PlanFor(Belt)])));

        await Assert.ThrowsAsync<ActorInitializationException>(() => FeedAsync());
        await Assert.ThrowsAsync<ActorInitializationException>(() => FeedAsync());
    }

    private SensorPlan PlanFor(Wearable wearable) => new(wearable.Sensor, SensorStages.For(new Track(wearable.Sensor, []), _pipeline));

    private void Start(params Wearable[] wearables) => _home = Sys.ActorOf(HomeActor.Props(new HomePlan(_pipeline, [.. wearables.Select(PlanFor)])));

    private async Task<SubjectUpdate> SendAsync(Slice slice)
    {
        _updates.Add((await _home.Ask<HomeUpdate>(slice, Patience)).Subjects[0]);
        return _updates[^1];
    }

    /// <param name="malformed">Gets times without values, on which its stage throws.</param>
    private Task<SubjectUpdate> FeedAsync(Wearable? malformed = null)
    {
        double from = _updates.Count * SliceSeconds;
        SampleBlock block = Walk.Between(from, from + SliceSeconds);
        return SendAsync(new Slice([.. new[] { Belt, Leg }.Select(each => new SensorSamples(each.Sensor.Id, each == malformed ? block with { Values = [] } : block))], from + SliceSeconds));
    }

    private async Task CrashAsync(string actor, Wearable wearable)
    {
        Layer[] layers = _pipeline.Model.Choose(wearable.Sensor)!.Expert.Network.Layers;
        Layer whole = layers[0];
        layers[0] = actor == "classifier" ? whole with { Weights = [] } : whole;
        await FeedAsync(actor == "sensor" ? wearable : null);
        layers[0] = whole;
    }

    /// <summary>Shows that the child comes back after exactly this pause.</summary>
    private async Task RestartAsync(string name, TimeSpan pause, int restarts)
    {
        ActorSelection supervisor = Sys.ActorSelection(_home.Path / name);
        async Task<bool> HasChildAsync() => !(await supervisor.Ask<BackoffSupervisor.CurrentChild>(BackoffSupervisor.GetCurrentChild.Instance, Patience)).Ref.IsNobody();

        // The count goes up when the timer is set.
        await AwaitAssertAsync(async () => Assert.Equal(restarts, (await supervisor.Ask<BackoffSupervisor.RestartCount>(BackoffSupervisor.GetRestartCount.Instance, Patience)).Count));
        Scheduler.Advance(pause - TimeSpan.FromMilliseconds(1));
        Assert.False(await HasChildAsync());
        Scheduler.Advance(TimeSpan.FromMilliseconds(1));
        Assert.True(await HasChildAsync());
    }

    /// <summary>Fusion waits for a sensor again once it has heard from it, so a question follows the first slice down the belt's actors.</summary>
    private async Task RejoinAsync()
    {
        await FeedAsync();
        foreach (string path in new[] { "sensor-belt", "sensor-belt/actor", "classifier-belt", "classifier-belt/actor" })
        {
            await Sys.ActorSelection($"{_home.Path}/{path}").ResolveOne(Patience);
        }

        await FeedAsync();
    }

    private IEnumerable<string?> Activities() => _updates.SelectMany(update => update.Bouts.Select(bout => bout.Activity).Append(update.Open?.Activity));

    private IEnumerable<SensorHealth> HealthOf(Wearable wearable) =>
        _updates.SelectMany(update => update.Health).Where(change => change.Sensor == wearable.Sensor.Id).Select(change => change.Health);
}
