using HarActors.Recordings.Manifests;

namespace HarActors.Recordings.Tests.Manifests;

public sealed class ManifestTests : IDisposable
{
    private const string Belt = "{ 'id': 'belt', 'kind': 'inertial', 'placement': 'waist', 'file': 'belt.csv' }";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_field_is_read_and_the_users_own_are_passed_over()
    {
        Recording recording = Read($$"""
            { 'format': 1, 'subject': 'ada', 'start': '2026-03-29T00:00:00+01:00', 'timeZone': 'UTC', 'notes': 'mine', // a comment
              'sensors': [{{Belt}}, { 'id': 'hall', 'kind': 'presence', 'room': 'hall', 'file': 'hall.csv' }, { 'id': 'leg', 'kind': 'Inertial', 'placement': 'shin', 'file': 'leg.csv' },] }
            """);

        Assert.Equal(("ada", new DateTimeOffset(2026, 3, 28, 23, 0, 0, TimeSpan.Zero), "UTC"), (recording.Subject, recording.Start, recording.TimeZone?.Id));
        Assert.Equal(
            [new Wearable().Sensor, new Sensor(new SensorId("hall"), SensorKind.Presence) { Room = "hall" }, new Wearable("leg", Placement.Ankle).Sensor],
            recording.Sensors);
    }

    [Fact]
    public void Without_a_subject_the_folder_names_it_even_with_a_slash_at_its_end()
    {
        _folder.Write("ada/recording.json", $"{{ 'sensors': [{Belt}] }}".Replace('\'', '"'));

        Assert.Equal("ada", Manifest.Read(_folder["ada/"], Assert.Fail).Subject);
    }

    [Fact]
    public void Rooms_adjoin_both_ways_and_the_outside_is_not_a_room()
    {
        Recording recording = Read($"{{ 'home': 'elm', 'rooms': {{ 'Hall': ['kitchen', 'away'], 'kitchen': [] }}, 'sensors': [{Belt}] }}");

        Assert.Equal("elm", recording.Home);
        Assert.Equal(["hall", "kitchen"], recording.Plan.Rooms);
        Assert.Equal((true, true, false), (recording.Plan.Adjoin("kitchen", "hall"), recording.Plan.Adjoin("away", "hall"), recording.Plan.Adjoin("away", "kitchen")));
    }

    [Theory]
    [InlineData("", "line 1: this is not valid JSON")]
    [InlineData("{\n'format': 1\n'sensors': [] }", "line 3: this is not valid JSON")]
    [InlineData("[]", "expected an object")]
    [InlineData("{ 'format': 2 }", "it has format 2")]
    [InlineData("{ 'sensors': [] }", "it lists no sensors")]
    [InlineData("{ 'sensors': {} }", "'sensors' must be a list")]
    [InlineData("{ 'sensor': [] }", "Did you mean 'sensors'?")]
    [InlineData("{ 'subject': 'a', 'subject': 'b' }", "'subject' is given twice")]
    [InlineData($"{{ 'sensors': [{Belt}, {Belt}] }}", "two sensors have the id 'belt'")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'inertial' }] }", "sensor 1: 'file' is missing")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'radar', 'file': 'a' }] }", "'radar' is not a known sensor kind. Choose from: inertial")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'inertial', 'placement': 'wirst', 'file': 'a' }] }", "Did you mean 'wrist'?")]
    [InlineData($"{{ 'start': '01/02/2026', 'sensors': [{Belt}] }}", "Write it like")]
    [InlineData($"{{ 'start': '2026-02-01T08:00', 'sensors': [{Belt}] }}", "Add an offset")]
    [InlineData($"{{ 'timeZone': 'Mars/Olympus', 'sensors': [{Belt}] }}", "not a known time zone")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'presence', 'file': 'a' }] }", "sensor 1: the presence sensor 'a' needs a 'room'")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'presence', 'rom': 'hall', 'file': 'a' }] }", "Did you mean 'room'?")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'presence', 'room': 'Away', 'file': 'a' }] }", "which is the outside")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'contact', 'room': 'hall', 'file': 'a' }] }", "needs 'senses', one of: door, exit")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'blob', 'room': 'hall', 'file': 'a' }] }", "needs a 'frame'")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'blob', 'room': 'hall', 'frame': [0, 240], 'file': 'a' }] }", "whole pixels above 0")]
    [InlineData("{ 'sensors': [{ 'id': 'a', 'kind': 'blob', 'room': 'hall', 'frame': ['wide', 1.5], 'file': 'a' }] }", "whole pixels above 0")]
    [InlineData("{ 'rooms': ['hall'], 'sensors': [{ 'id': 'a', 'kind': 'receiver', 'room': 'hal', 'file': 'a' }] }", "sensor 1: 'a' is in 'hal', which is not one of the rooms. Did you mean 'hall'?")]
    [InlineData("{ 'rooms': { 'hall': ['kichen'], 'kitchen': [] } }", "'hall' adjoins 'kichen', which is not one of the rooms. Did you mean 'kitchen'?")]
    [InlineData("{ 'rooms': { 'hall': [], 'Hall': [] } }", "'Hall' is given twice")]
    [InlineData("{ 'rooms': { 'hall': ['away'], 'attic': [] } }", "no room adjoins 'attic'")]
    public void A_bad_description_is_refused_with_the_place_and_the_cause(string json, string expected)
    {
        string message = Assert.Throws<InvalidDataException>(() => Read(json)).Message;

        Assert.StartsWith(_folder["recording.json"], message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void A_missing_sensor_file_is_named_when_it_is_read()
    {
        Track track = Read($"{{ 'sensors': [{Belt}] }}").Tracks[0];

        Assert.Equal($"{_folder["belt.csv"]}: there is no such file.", Assert.Throws<FileNotFoundException>(() => track.Blocks.First()).Message);
    }

    private Recording Read(string json)
    {
        _folder.Write("recording.json", json.Replace('\'', '"'));
        return Manifest.Read(_folder.Path, Assert.Fail);
    }
}
