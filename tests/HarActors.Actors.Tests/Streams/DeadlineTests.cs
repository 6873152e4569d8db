using Akka.Actor;
using Akka.Streams;
using Akka.Streams.Dsl;
using HarActors.Actors.Homes;
using HarActors.Actors.Streams;
using HarActors.Recognition.Fusing;
using HarActors.Recognition.Models;
using HarActors.Recognition.Sensing;
using HarActors.Recognition.Timelines;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Actors.Tests.Streams;

public class DeadlineTests : FrozenTimeKit
{
    private static readonly Wearable Belt = new(), Leg = new("leg", Placement.Thigh);
    private static readonly SampleBlock Walk = Belt.Record(new Script().Walk(60));

    private readonly List<SubjectUpdate> _updates = [];
    private ISourceQueueWithComplete<SensorSamples>? _input;
    private double _now;

    private Bout Newest => _updates[^1].Provisional!.Value;

    [Fact]
    public async Task A_sensor_that_stops_is_left_out_after_its_deadline_and_rejoins_when_it_returns()
    {
        await StartAsync();
        await LiveUntilAsync(10, Belt, Leg);

        await LiveUntilAsync(10 + Settings.Deadline.TotalSeconds, Leg);
        Assert.InRange(Newest.End, 7, 10);

        await LiveUntilAsync(20, Leg);
        Assert.InRange(Newest.End, 16, 20);

        await LiveUntilAsync(30, Belt, Leg);
        HealthChange[] belt = [.. _updates.SelectMany(update => update.Health).Where(change => change.Sensor == Belt.Sensor.Id)];
        Assert.Equal([(SensorHealth.Working, 0.0), (SensorHealth.Silent, 10), (SensorHealth.Working, 20)], belt.Select(change => (change.Health, change.At)));
        Assert.DoesNotContain(_updates, update => update.Provisional?.Activity == Activity.Unknown);
    }

    [Fact]
    public async Task When_nothing_arrives_the_timer_moves_time_on_and_the_answer_is_unknown()
    {
        await StartAsync();
        await LiveUntilAsync(10, Belt, Leg);

        _now = 3600;
        Scheduler.Advance(Settings.Tick);
        _updates.Add(await ExpectMsgAsync<SubjectUpdate>());

        Assert.Equal((Activity.Unknown, 10), (_updates[^1].Open?.Activity, _updates[^1].Open?.Start));
        Assert.InRange(Newest.End, 3595, 3600);
    }

    [Fact]
    public async Task The_end_of_the_input_settles_the_last_bout()
    {
        await StartAsync();
        await LiveUntilAsync(10, Belt, Leg);

        _input!.Complete();

        Assert.Equal(10, (await ExpectMsgAsync<SubjectUpdate>()).Bouts[^1].End);
    }

    private async Task StartAsync()
    {
        var sensors = new Recording("live", "ada", [new Track(Belt.Sensor, []), new Track(Leg.Sensor, [])]);
        IActorRef home = Sys.ActorOf(HomeActor.Props(await HomePlan.ForAsync(sensors, Untrained.Pipeline(live: true)))), probe = TestActor;
        _input = Source.Queue<SensorSamples>(1, OverflowStrategy.Backpressure)
            .Via(HomeStreams.WithDeadline(() => Volatile.Read(ref _now), Settings))
            .Via(HomeStreams.Through(home, Settings))
            .To(Sink.ForEach<HomeUpdate>(update => probe.Tell(update.Subjects[0])))
            .Run(Sys);
    }

    /// <summary>Each of these sensors delivers every second what it measured in that second.</summary>
    private async Task LiveUntilAsync(double seconds, params Wearable[] sending)
    {
        while (_now < seconds)
        {
            _now++;
            foreach (Wearable wearable in sending)
            {
                await _input!.OfferAsync(new SensorSamples(wearable.Sensor.Id, Walk.Between(_now - 1, _now)));
                _updates.Add(await ExpectMsgAsync<SubjectUpdate>());
            }
        }
    }
}
