using HarActors.Recognition.Alerts;
using HarActors.Recognition.Efforts;
using HarActors.Recognition.Models;
using HarActors.Recognition.Timelines;
using HarActors.Recognition.Totals;

namespace HarActors.Recognition.Tests.Totals;

public class TotalsTests
{
    private const double Hour = 3600;

    [Theory]
    [InlineData("Europe/Madrid", 3, 29, 23)]
    [InlineData("Europe/Madrid", 10, 25, 25)]
    [InlineData("America/Havana", 3, 8, 23)]
    [InlineData("America/Havana", 11, 1, 25)]
    public void A_day_on_which_the_clocks_change_has_its_true_length(string zone, int month, int day, double hours)
    {
        Day[] days = DiaryOf(Noon(new DateOnly(2026, month, day).AddDays(-1), zone), new Bout(0, 48 * Hour, Activity.Lying, 1)).Finish();

        Assert.Equal([12, hours, 36 - hours], days.Select(each => Measure.Lying.Of(each.Total)!.Value / Hour));
        Assert.Equal((hours * Hour, 1.0), (days[1].Total.Seconds, Measure.Coverage.Of(days[1].Total)!.Value));
    }

    [Fact]
    public void Measures_add_up_and_missing_time_is_not_rest()
    {
        Diary diary = DiaryOf(null, new(0, 600, Activity.Sitting, 1), new(600, 602, Activity.SitToStand, 1), new(602, 700, Activity.Unknown, 0),
            new(700, 796, Activity.Sitting, 1), new(796, 800, Activity.SitToStand, 1), new(800, 1000, Activity.NotWorn, 0));
        diary.Add(new SubjectUpdate([], null, null, []) { Efforts = [new Effort(0, 10, 20, 10, 3), new Effort(10, 20, 10, 10, null)] });

        Total total = Assert.Single(diary.Finish()).Total;

        Measure[] measures = [Measure.Sitting, Measure.Lying, Measure.Missing, Measure.LongestSitting, Measure.SitToStands, Measure.SitToStandTime, Measure.Steps, Measure.Cadence, Measure.Energy];
        Assert.Equal([696, 0, 298, 600, 2, 3, 30, 90, 3], measures.Select(measure => measure.Of(total)));
    }

    [Fact]
    public void Without_a_wearable_what_only_a_wearable_gives_is_empty()
    {
        var diary = new Diary("made-up", null, [Activity.Lying, Activity.Walking, Activity.SitToStand]);
        diary.Add(new SubjectUpdate([new Bout(0, 600, Activity.Lying, 1)], null, null, []));
        Total total = diary.Finish()[0].Total;

        Assert.All([Measure.Steps, Measure.Moving, Measure.SitToStands, Measure.Energy, Measure.Falls, Measure.LongestSitting], measure => Assert.Null(measure.Of(total)));
        Assert.Equal(600, Measure.Lying.Of(total));
    }

    [Theory]
    [InlineData(true, 0.0)]
    [InlineData(false, null)]
    public void No_falls_is_0_only_if_one_could_have_been_detected(bool detectsFalls, double? expected)
    {
        var diary = new Diary("made-up", null, [Activity.Lying]) { DetectsFalls = detectsFalls };
        diary.Add(new SubjectUpdate([new Bout(0, 600, Activity.Lying, 1)], null, null, []) { Signs = [new SignsChange(0, new Signs { IsWorn = true })] });

        Assert.Equal(expected, diary.Finish()[0].Total.Falls);
    }

    [Fact]
    public void Recordings_join_into_ISO_weeks_with_the_days_between_them_missing()
    {
        var history = new History("ada");
        history.Add(DiaryOf(Noon(new(2027, 1, 2)), new Bout(0, Hour, Activity.Sitting, 1)));
        history.Add(DiaryOf(Noon(new(2027, 1, 2)), new Bout(Hour, 3 * Hour, Activity.Sitting, 1)));
        history.Add(DiaryOf(Noon(new(2027, 1, 4)), new Bout(0, Hour, Activity.Sitting, 1)));

        Assert.Equal(
            [("2027-01-02", 3, 21), ("2027-01-03", null, 24), ("2027-01-04", 1, 23), ("2026-W53", 3, 45), ("2027-W01", 1, 23), ("2027-01", 4, 68), ("2027", 4, 68), ("all", 4, 68)],
            Period.Of([history.Days]).Select(period => (period.Name, Measure.Sitting.Of(period.Total) / Hour, period.Total.MissingSeconds / Hour)));
        Period group = Period.Of([history.Days, history.Days[..1]])[0];
        Assert.Equal((2, 48 * Hour, 6 * Hour), (group.People, group.Total.Seconds, group.Total.KnownSeconds));
    }

    [Fact]
    public void An_overlapping_recording_is_refused_and_changes_nothing()
    {
        var history = new History("ada");
        history.Add(DiaryOf(Noon(new(2026, 1, 5)), new Bout(0, 2 * Hour, Activity.Sitting, 1)));

        Assert.Contains("from 2026-01-05 13:00", Assert.Throws<InvalidDataException>(() => history.Add(DiaryOf(Noon(new(2026, 1, 5)), new Bout(Hour, 3 * Hour, Activity.Sitting, 1)))).Message);
        Assert.Equal(2 * Hour, Assert.Single(history.Days).Total.RecordedSeconds);
    }

    [Theory]
    [InlineData(10, 1000, 15, "Steps: 1,000, far below the usual 5,050 of 10 recent days.")]
    [InlineData(10, 4000, 15, null)]
    [InlineData(6, 1000, 15, null)]
    [InlineData(10, 1000, 11, null)]
    public void A_day_is_unusual_only_against_enough_days_that_were_observed_as_long(int earlierDays, double steps, double wornHours, string? expected)
    {
        static Day DayOf(int number, double steps, double hours) => new($"{number}", 0, new Total { Steps = steps, WornSeconds = hours * Hour }) { Date = new DateOnly(2026, 1, 1).AddDays(number) };

        // One wild day must not widen what counts as usual.
        Day[] days = [.. Enumerable.Range(0, earlierDays).Select(i => DayOf(i, i == 0 ? 30_000 : 4500 + 100 * i, 15)), DayOf(earlierDays, steps, wornHours)];

        Assert.Equal(expected, Departure.Among(days).SingleOrDefault()?.Reason);
    }

    private static Clock Noon(DateOnly date, string zoneName = "UTC")
    {
        TimeZoneInfo zone = TimeZoneInfo.FindSystemTimeZoneById(zoneName);
        DateTime noon = date.ToDateTime(new TimeOnly(12, 0));
        return new Clock(new DateTimeOffset(noon, zone.GetUtcOffset(noon)), zone);
    }

    private static Diary DiaryOf(Clock? clock, params Bout[] bouts)
    {
        var diary = new Diary("made-up", clock, [.. Activity.Standard.Select(activity => activity.Name)]);
        diary.Add(new SubjectUpdate(bouts, null, null, []) { Signs = [new SignsChange(bouts[0].Start, new Signs { IsWorn = true })] });
        return diary;
    }
}
