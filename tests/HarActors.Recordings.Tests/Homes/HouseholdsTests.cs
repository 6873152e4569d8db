using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;

namespace HarActors.Recordings.Tests.Homes;

public class HouseholdsTests
{
    private static readonly Sensor Motion = new(new SensorId("motion"), SensorKind.Presence) { Room = "hall" };
    private static readonly DateTimeOffset Monday = DateTimeOffset.UnixEpoch, Tuesday = Monday.AddDays(1);

    [Fact]
    public void Housemates_share_a_folder_a_home_and_a_start()
    {
        Recording[] all =
        [
            Of("a/1", "ada"), Of("a/2/", "ben"), Of("b/3", "cy"), Of("a/4", "di") with { Home = "oak" }, Of("a/5", "ed") with { Home = null },
            Of("a/6", "ada") with { Start = Tuesday }, Of("a/7", "ben") with { Start = Tuesday },
        ];

        Assert.Equal(["a/2/", "a/1", "", "", "", "a/7", "a/6"], Link(all).Select(recording => string.Concat(recording!.Housemates.Select(housemate => housemate.Path))));
    }

    [Fact]
    public void Several_recordings_of_one_person_are_not_housemates() =>
        Assert.All(Link(Of("a/1", "ada"), Of("a/2", "ada")), recording => Assert.Empty(recording!.Housemates));

    [Fact]
    public void From_either_resident_the_home_has_each_shared_sensor_once_and_everybodys_own()
    {
        var belt = new SensorId("belt");

        Assert.All(Link(Of("a/1", "ben"), Of("a/2", "ada")), recording =>
            Assert.Equal([belt.Of("ada"), Motion.Id, belt.Of("ben")], Households.Join(recording!).Sensors.Select(sensor => sensor.Id)));
    }

    [Fact]
    public void A_sensor_that_is_left_out_is_left_out_for_the_housemates_too() =>
        Assert.Equal([Motion], Households.Join(Link(Of("a/1", "ada"), Of("a/2", "ben"))[0]!.Keeping(sensor => sensor.IsShared)).Sensors);

    [Fact]
    public void A_home_that_contradicts_itself_is_rejected_and_the_others_go_on()
    {
        AssertRejected("describe the sensor 'motion' differently", Of("a/2", "ben") with { Tracks = [new Track(Motion with { Room = "attic" }, [])] });
        AssertRejected("have different starts", Of("a/2", "ben") with { Start = Tuesday });
        AssertRejected("are both of 'ben'", Of("a/2", "ben"), Of("a/3", "ben"));

        static void AssertRejected(string expected, params Recording[] others)
        {
            List<Exception> errors = [];
            Assert.Equal(["b/1"], Households.Link([Of("a/1", "ada"), Of("b/1", "cy"), .. others], errors.Add).OfType<Recording>().Select(recording => recording.Path));
            Assert.Contains(expected, Assert.Single(errors).Message);
        }
    }

    private static Recording Of(string path, string subject) => new(path, subject, [new Track(new Wearable().Sensor, []), new Track(Motion, [])]) { Home = "elm", Start = Monday };

    private static Recording?[] Link(params Recording[] recordings) => Households.Link(recordings, error => Assert.Fail(error.Message));
}
