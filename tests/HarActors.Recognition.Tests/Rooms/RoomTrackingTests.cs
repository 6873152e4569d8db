using HarActors.Recognition.Models;
using HarActors.Recognition.Rooms;
using HarActors.Recognition.Timelines;
using HarActors.Recordings;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Tests.Rooms;

public class RoomTrackingTests
{
    [Fact]
    public void Without_training_it_follows_the_motion_sensors_and_remembers_a_sleeper_all_night()
    {
        Stay[] stays = StaysOf(Flat.With(Flat.Motion("kitchen", [.. Flat.Busy(0, 100), .. Flat.Busy(30_000, 30_100)]), Flat.Motion("bedroom", Flat.Busy(100, 200))));

        Assert.Equal(["kitchen", "bedroom", "kitchen"], stays.Select(stay => stay.Room));
        Assert.InRange(stays[1].Start, 93, 101);
        Assert.InRange(stays[1].End, 29_995, 30_001);
    }

    [Fact]
    public void Silence_after_the_front_door_is_away_and_movement_after_it_is_not()
    {
        Track hall = Flat.Motion("hall", [.. Flat.Busy(0, 300), .. Flat.Busy(4000, 4050)]);

        Stay[] stays = StaysOf(Flat.With(hall, Flat.Contact("front", "hall", Sense.Exit, 100, 105, 295, 300, 3995, 4000)));

        Assert.Equal("hall", RoomAt(stays, 150));
        Assert.Equal(FloorPlan.Away, RoomAt(stays, 2000));
        Assert.Equal("hall", RoomAt(stays, 4020));
    }

    [Fact]
    public void The_floor_plan_settles_which_of_two_rooms_was_entered()
    {
        Recording recording = Flat.With(Flat.Motion("hall", Flat.Busy(0, 50)), Flat.Motion("bath", Flat.Busy(50, 100)), Flat.Motion("study", Flat.Busy(50, 100)));

        foreach (string adjoining in new[] { "bath", "study" })
        {
            Assert.Equal(adjoining, RoomAt(StaysOf(recording with { Plan = new(["hall", "bath", "study"], [new("hall", adjoining)]) }), 55));
        }
    }

    [Fact]
    public void A_motion_sensor_that_stays_on_while_other_rooms_fire_is_found_stuck_and_left_out()
    {
        SubjectUpdate[] updates = Run(Flat.With(Flat.Motion("bath", 0, 2000), Flat.Motion("study", Flat.Busy(10, 300))));

        Assert.Contains(updates.SelectMany(update => update.Health), change => change is { Sensor.Value: "bath-motion", Health: SensorHealth.Stuck, At: < 200 });
        Assert.DoesNotContain(updates.SelectMany(update => update.Health), change => change is { Sensor.Value: "study-motion", Health: not SensorHealth.Working });
        Assert.Equal("study", RoomAt([.. updates.SelectMany(update => update.Stays)], 1500));
    }

    [Theory]
    [InlineData(Activity.Lying, "bedroom")]
    [InlineData(Activity.Walking, "hall")]
    public void A_brief_sign_in_another_room_moves_a_walker_and_not_somebody_who_lies(string activity, string room)
    {
        Pipeline pipeline = Untrained.Pipeline().For(Flat.With(Flat.Motion("bedroom"), Flat.Motion("hall")));
        float[] chances = [.. pipeline.Model.Activities.Select(known => known.Name == activity ? 1f : 0)];
        var tracker = new RoomTracker(pipeline);

        for (int window = 0; window < 60; window++)
        {
            tracker.Add(window, window < 40 ? [3, 0, 0] : window < 48 ? [0, 3, 0] : [0, 0, 0], chances, isStirring: true);
        }

        Assert.Equal(room, tracker.Take(isLast: true)[^1].Room);
    }

    [Fact]
    public void A_strong_signal_through_a_wall_does_not_draw_somebody_into_the_next_room()
    {
        double[] times = [.. Enumerable.Range(0, 60).Select(second => (double)second)];
        var receiver = new Track(
            new Sensor(new SensorId("receiver"), SensorKind.Receiver) { Room = "living" }, [new SampleBlock(times, [.. times.Select(time => -62 - (float)(time % 3))], 1)]);

        Assert.Equal("hall", RoomAt(StaysOf(Flat.With(receiver, Flat.Motion("hall", Flat.Busy(0, 30)))), 45));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, -1)]
    public void Climbing_is_likelier_on_the_stairs_and_less_likely_elsewhere(int room, int sign)
    {
        Pipeline pipeline = (Untrained.Pipeline() with { Model = ModelFile.BuiltIn }).For(Flat.With(Flat.Motion("stairs"), Flat.Motion("hall")));
        var tracker = new RoomTracker(pipeline);
        float[] logs = new float[pipeline.Model.Activities.Length];

        tracker.Add(0, room == 0 ? [20, 0, 0] : [0, 20, 0], [], isStirring: true);
        tracker.Inform(logs);

        Assert.Equal(pipeline.Model.Activities.Select(activity => activity.Name is Activity.StairsUp or Activity.StairsDown ? sign : 0), logs.Select(log => Math.Sign(log)));
    }

    [Fact]
    public void A_gap_of_centuries_between_events_is_one_unknown_interval()
    {
        SubjectUpdate[] updates = Run(Flat.With(Flat.Motion("hall", 0, 5, 9e9, 9e9 + 5)));

        Assert.InRange(updates.Length, 2, 40);
        Assert.Equal((0, 9e9 + 5.5, Activity.Unknown), updates.SelectMany(update => update.Bouts).Select(bout => (bout.Start, bout.End, bout.Activity)).Single());
    }

    private static SubjectUpdate[] Run(Recording recording) => [.. DirectPipeline.Run(Untrained.Pipeline(), recording)];

    private static Stay[] StaysOf(Recording recording) => [.. Run(recording).SelectMany(update => update.Stays)];

    private static string RoomAt(Stay[] stays, double seconds) => stays.Single(stay => stay.Start <= seconds && seconds < stay.End).Room;
}
