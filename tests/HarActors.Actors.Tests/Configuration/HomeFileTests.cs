using HarActors.Actors.Configuration;
using HarActors.Recordings;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;

namespace HarActors.Actors.Tests.Configuration;

public sealed class HomeFileTests : IDisposable
{
    private static readonly string Example = Path.Combine(Repository.Root, "hocon", "home.conf");

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_example_is_a_home_with_rooms_sensors_and_two_residents()
    {
        Home home = HomeFile.Read(Example);

        Assert.Equal(("elm-street", "Europe/Madrid"), (home.Name, home.TimeZone?.Id));
        Assert.Equal(["hall", "kitchen", "living", "stairs", "bedroom", "bathroom"], home.Plan.Rooms);
        Assert.Equal((true, false), (home.Plan.Adjoin("living", "kitchen"), home.Plan.Adjoin("living", "bedroom")));
        Assert.Equal(8, home.Sensors.Count);
        Assert.Equal(new Sensor(new SensorId("living-camera"), SensorKind.Blob) { Room = "living", Frame = new FrameSize(320, 240) }, home.Sensors[^1]);
        Assert.Equal(["ada", "ben"], home.Residents.Select(resident => resident.Name));
        Assert.Equal([(Placement.Wrist, null), (Placement.Unknown, "kitchen"), (Placement.Unknown, "bedroom")], home.Residents[1].Sensors.Select(sensor => (sensor.Placement, sensor.Room)));
    }

    [Theory]
    [InlineData("kitchen = [living]", "kitchen = [livng]", "Did you mean 'living'?")]
    [InlineData("bedroom = []", "hall = []", "'hall' is given twice, first on line")]
    [InlineData("presence, room = kitchen", "presence, room = kichen", "Did you mean 'kitchen'?")]
    [InlineData("id = kettle", "id = fridge", "two sensors have the id 'fridge'")]
    [InlineData("id = watch", "id = bed", "two sensors have the id 'bed'")]
    [InlineData("senses = use", "sense = use", "Did you mean 'senses'?")]
    [InlineData(", senses = use", "", "needs 'senses'")]
    [InlineData("kind = blob", "kind = receiver", "under that resident's 'receivers'")]
    [InlineData("[320, 240]", "320x240", "a width and a height")]
    [InlineData("placement = wrist", "placement = wirst", "Did you mean 'wrist'?")]
    [InlineData("name = ben", "name = Ada", "two residents have the name 'Ada'")]
    [InlineData("name = ben", "age = 80", "'age' is not a known key. Choose from: name")]
    [InlineData("Europe/Madrid", "Madrid", "not a known time zone")]
    public void A_mistake_is_refused_with_its_line_and_the_likely_fix(string right, string wrong, string expected)
    {
        string text = File.ReadAllText(Example), path = _folder.Write("home.conf", text.Replace(right, wrong));

        string message = Assert.Throws<InvalidDataException>(() => HomeFile.Read(path)).Message;

        Assert.StartsWith($"{path}, line {text.AsSpan(0, text.IndexOf(right, StringComparison.Ordinal)).Count('\n') + 1}: ", message);
        Assert.Contains(expected, message);
    }

    [Theory]
    [InlineData("", "there is no section 'home'")]
    [InlineData("home = 1", "expected an object")]
    [InlineData("home { name = a }", "the home has no 'rooms'")]
    [InlineData("home { rooms = [a, b] }", "'name' is missing")]
    public void A_file_that_describes_no_home_is_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidDataException>(() => HomeFile.Read(_folder.Write("home.conf", text))).Message);

    [Fact]
    public void A_home_completes_and_overrides_a_recording()
    {
        Recording recording = Open("ben", "{ 'id': 'watch', 'kind': 'inertial', 'file': 'a' }, { 'id': 'bed', 'kind': 'contact', 'room': 'attic', 'file': 'a' }, { 'id': 'kettel', 'kind': 'presence', 'room': 'hall', 'file': 'a' }");

        Assert.Equal(("elm-street", 6, TimeSpan.FromHours(2)), (recording.Home, recording.Plan.Rooms.Count, recording.Start?.Offset));
        Assert.Equal((Placement.Wrist, "bedroom", Sense.Pressure), (recording.Sensors[0].Placement, recording.Sensors[1].Room, recording.Sensors[1].Senses));
        Assert.Contains("The home has a sensor 'kettle' that a recording does not list. Did you mean 'kettel'?", _warnings);
    }

    [Theory]
    [InlineData("bem", "{ 'id': 'watch', 'kind': 'inertial', 'file': 'a' }", "not a resident of 'elm-street'. Did you mean 'ben'?")]
    [InlineData("ben", "{ 'id': 'bed', 'kind': 'presence', 'file': 'a' }", "presence here, and contact in the home")]
    [InlineData("ben", "{ 'id': 'new', 'kind': 'presence', 'room': 'attic', 'file': 'a' }", "'attic', which is not one of the rooms")]
    public void A_recording_that_contradicts_the_home_is_refused(string subject, string sensors, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidDataException>(() => Open(subject, sensors)).Message);

    private Recording Open(string subject, string sensors)
    {
        _folder.Write("recording.json", $"{{ 'subject': '{subject}', 'start': '2026-07-01T08:00', 'sensors': [{sensors}] }}".Replace('\'', '"'));
        return RecordingFinder.Open(_folder.Path, Placement.Unknown, _warnings.Add, HomeFile.Read(Example));
    }
}
