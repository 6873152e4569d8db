using HarActors.Recordings.Manifests;

namespace HarActors.Recordings.Tests;

public sealed class RecordingFinderTests : IDisposable
{
    private static readonly Script Short = new Script().Walk(1);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_recording_under_a_folder_is_found_in_order()
    {
        string second = _folder.WriteRecording("b", "bo", Short, new Wearable()), first = _folder.WriteRecording(Path.Combine("a", "deep"), "ada", Short, new Wearable());

        Assert.Equal([first, second], RecordingFinder.Find(_folder.Path));
    }

    [Fact]
    public void Naming_the_description_finds_its_recording()
    {
        string path = _folder.WriteRecording("a", "ada", Short, new Wearable());

        Assert.Equal([path], RecordingFinder.Find(Path.Combine(path, "recording.json")));
    }

    [Fact]
    public void A_single_file_is_a_recording_with_the_placement_that_was_given()
    {
        string path = _folder.Write("phone.csv", new Wearable().Record(Short).ToCsv());

        Track track = Assert.Single(RecordingFinder.Open(path, Placement.Pocket, Assert.Fail).Tracks);

        Assert.Equal(new Sensor(new SensorId("phone"), SensorKind.Inertial, Placement.Pocket), track.Sensor);
        Assert.Equal(50, track.Blocks.Sum(block => block.Count));
    }

    [Fact]
    public void A_given_placement_only_fills_in_for_an_unknown_one()
    {
        string path = _folder.WriteRecording("a", "ada", Short, new Wearable(), new Wearable("other", Placement.Unknown));

        Assert.Equal([Placement.Waist, Placement.Wrist], RecordingFinder.Open(path, Placement.Wrist, Assert.Fail).Sensors.Select(sensor => sensor.Placement));
    }

    [Fact]
    public void A_missing_path_is_named() =>
        Assert.Equal($"{_folder["gone"]}: there is no such file or folder.", Assert.Throws<FileNotFoundException>(() => RecordingFinder.Find(_folder["gone"])).Message);

    [Fact]
    public void A_folder_without_recordings_says_what_it_lacks() =>
        Assert.Contains("no recording.json", Assert.Throws<InvalidDataException>(() => RecordingFinder.Find(_folder.Path)).Message);
}
