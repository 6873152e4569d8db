using HarActors.Recognition.Models;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Truth;

namespace HarActors.Simulation.Tests.Sensors;

public class AmbientSensorTests
{
    private static readonly Resident Resident = Simulated.Hours(2).Alone();
    private static readonly SpanIndex Rooms = new([.. Resident.Truth.Rooms]), Labels = new([.. Resident.Truth.Labels]);

    [Fact]
    public void A_motion_sensor_fires_only_for_somebody_who_moves_in_its_room()
    {
        double[] firings = Onsets("living-motion");

        Assert.NotEmpty(firings);
        Assert.All(firings, time => Assert.True(Resident.Truth.Acts.First(act => act.End > time) is { Room: "living", Effort: > 0 }));
        Assert.Contains(Resident.Rows("living-motion"), row => row.Values[0] == 0 && Rooms.NameAt(row.Time) == "living");
    }

    [Fact]
    public void The_front_door_opens_once_for_each_leaving_and_each_return()
    {
        double[] crossings = [.. Rooms.Spans.Where(span => span.Name == FloorPlan.Away).SelectMany(span => new[] { span.Start, span.End }).Where(time => time < Resident.Truth.Seconds)];

        Assert.NotEmpty(crossings);
        Assert.Equal(crossings, Onsets("front-door"), (crossing, opened) => Math.Abs(crossing - opened) < 2);
    }

    [Fact]
    public void A_shared_sensor_answers_to_every_resident()
    {
        IReadOnlyList<Resident> residents = SimulatedHome.Of(Simulated.Hours(2) with { Residents = 2 }, 1).Residents;
        Row[] kettle = [.. residents[0].Rows("kettle")];

        Assert.All(residents, resident =>
        {
            double boiling = resident.Truth.Acts.First(act => act.Fixture == "kettle").Start + 1;
            Assert.Equal(1, kettle.Last(row => row.Time <= boiling).Values[0]);
        });
    }

    [Fact]
    public void A_receiver_hears_its_own_room_best_and_nothing_from_outside()
    {
        ILookup<string?, float> dbm = Resident.Rows("kitchen-receiver").ToLookup(row => Rooms.NameAt(row.Time), row => row.Values[0]);

        Assert.Equal("kitchen", dbm.MaxBy(room => room.Average())!.Key);
        Assert.True(dbm["bedroom"].Average() < dbm["kitchen"].Average() - 15);
        Assert.Empty(dbm[FloorPlan.Away]);
    }

    [Fact]
    public void A_blob_stays_in_its_frame_and_is_as_high_as_the_posture()
    {
        Row[] rows = [.. Resident.Rows("living-camera")];
        ILookup<string?, float> heightM = rows.ToLookup(row => Labels.NameAt(row.Time), row => row.Values[4]);

        Assert.All(rows, row => Assert.True(Rooms.NameAt(row.Time) == "living" && row.Values is [>= 0, >= 0, <= 320, <= 240, _]));
        Assert.InRange(heightM[Activity.Walking].Average(), 1.5, 1.9);
        Assert.InRange(heightM[Activity.Sitting].Average(), 1, 1.4);
        Assert.InRange(heightM[Activity.Lying].Average(), 0.2, 0.5);
    }

    private static double[] Onsets(string sensor) => [.. Resident.Rows(sensor).Where(row => row.Values[0] == 1).Select(row => row.Time)];
}
