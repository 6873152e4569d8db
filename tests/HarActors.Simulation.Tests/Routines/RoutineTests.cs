using HarActors.Recognition.Models;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Truth;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation.Tests.Routines;

public class RoutineTests
{
    private static readonly Scenario EventfulDays = Simulated.Hours(72) with { FallsPerDay = 10 };

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_first_hour_shows_every_posture_transition_and_walk(int home) => Assert.Equal(
        Activity.Standard.Select(activity => activity.Name).Except([Activity.Running, Activity.Cycling]),
        Activity.InOrder(Simulated.Hours(1).Alone(home).Truth.Labels.Select(span => span.Name)));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Residents_change_rooms_only_through_doorways_and_never_jump(int home)
    {
        (var recording, Truth truth) = EventfulDays.Alone(home);

        Assert.All(truth.Acts.Zip(truth.Acts.Skip(1)), pair =>
        {
            Assert.Equal((pair.First.End, pair.First.ToM), (pair.Second.Start, pair.Second.From.PositionM));
            Assert.True(pair.First.Room == pair.Second.Room || recording.Plan.Adjoin(pair.First.Room, pair.Second.Room));
        });
        Assert.Equal(recording.Plan.Rooms.Append(FloorPlan.Away).Order(), truth.Rooms.Select(span => span.Name).Distinct().Order());
    }

    [Fact]
    public void A_posture_changes_only_through_its_transition_or_a_fall()
    {
        static string Posture(string activity, Index end) => activity switch
        {
            Act.Fall => Posture(Activity.StandToLie, end),
            Activity.Sitting => "sit",
            Activity.Lying => "lie",
            _ => activity.Split("-to-") is { Length: 2 } ends ? ends[end] : "stand",
        };

        Act[] acts = [.. EventfulDays.Alone().Truth.Acts];

        Assert.All(acts.Zip(acts.Skip(1)), pair => Assert.Equal(Posture(pair.First.Activity, ^1), Posture(pair.Second.Activity, 0)));
    }

    [Fact]
    public void Residents_sleep_by_the_local_clock()
    {
        Scenario utc = Simulated.Hours(8) with { Start = new DateTimeOffset(2026, 1, 5, 12, 0, 0, TimeSpan.Zero) };
        Scenario antipodes = utc with { TimeZone = TimeZoneInfo.CreateCustomTimeZone("east", TimeSpan.FromHours(11), null, null) };
        static double HoursInBedroom(Scenario scenario) => scenario.Alone().Truth.Rooms.Where(span => span.Name == "bedroom").Sum(span => span.End - span.Start) / 3600;

        Assert.InRange(HoursInBedroom(utc), 0, 1.5);
        Assert.InRange(HoursInBedroom(antipodes), 6.5, 8);
    }

    [Fact]
    public void Falls_come_at_the_rate_asked_for_and_some_end_in_a_long_lie()
    {
        Truth truth = (Simulated.Hours(24 * 20) with { FallsPerDay = 5 }).Alone().Truth;
        Dictionary<double, NamedSpan> labels = truth.Labels.ToDictionary(span => span.Start);
        NamedSpan[] after = [.. truth.Falls.Select(fall => labels[fall.End])];

        Assert.InRange(after.Length, 70, 130);
        Assert.All(after, span => Assert.Equal(Activity.Lying, span.Name));
        Assert.InRange(after.Count(span => span.End - span.Start > 600), 15, 45);
        Assert.Empty(Simulated.Hours(24 * 20).Alone().Truth.Falls);
    }
}
