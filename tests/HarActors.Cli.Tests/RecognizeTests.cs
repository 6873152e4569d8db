using System.Text.Json.Nodes;

namespace HarActors.Cli.Tests;

[Collection(nameof(Study))]
public sealed class RecognizeTests(Study study) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Results_mirror_the_input_and_have_no_holes()
    {
        Run run = (await Recognize(study.Data)).Succeeded();

        string[][] bouts = [.. File.ReadLines(_folder["out/subject-2/timeline.csv"]).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(["walking", "standing", "walking", "lying"], bouts.Select(bout => bout[2]));
        Assert.Equal(["0.0", .. bouts.Select(bout => bout[1])], [.. bouts.Select(bout => bout[0]), "80.0"]);
        Assert.True(File.Exists(_folder["out/subject-1/summary.json"]));
        Assert.Matches(@"w+\|+w+_+", run.Output);
        Assert.DoesNotContain('\e', run.Output);
        Assert.Empty(run.Messages);
    }

    [Fact]
    public async Task Json_holds_the_same_summary_as_the_file()
    {
        JsonNode summary = (await Recognize(study.Recording, "--json", "--live", "--without", "leg")).Succeeded().Json["recordings"]![0]!["summary"]!;

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"])), summary));
        Assert.Equal("belt", (string?)Assert.Single(summary["sensors"]!.AsArray())!["id"]);
    }

    [Fact]
    public async Task With_no_sensor_left_the_answer_is_unknown()
    {
        (await Recognize(study.Recording, "--without", "leg,belt")).Succeeded();

        Assert.Equal("0.0,80.0,unknown,0.0", Assert.Single(File.ReadLines(_folder["out/timeline.csv"]).Skip(1)));
    }

    [Fact]
    public async Task A_file_without_a_placement_gets_a_hint()
    {
        string file = Path.Combine(study.Recording, "belt.csv");

        Assert.Contains("--placement", Assert.Single((await Recognize(file)).Succeeded().Messages));
        Assert.Empty((await Recognize(file, "--placement", "waist")).Succeeded().Messages);
    }

    [Fact]
    public async Task Sensors_without_an_expert_are_never_read_and_each_warning_comes_once()
    {
        _folder.Write("in/belt.csv", new Wearable().Record(Script.Everyday).ToCsv() + "80.02,0.1");
        _folder.Write("in/recording.json", """
            { "sensors": [
              { "id": "belt", "kind": "inertial", "placement": "waist", "file": "belt.csv" },
              { "id": "hall", "kind": "camera", "file": "absent.mp4" } ] }
            """);

        Assert.Collection((await Recognize(_folder["in"])).Succeeded().Messages, line => Assert.Contains("camera", line), line => Assert.Contains("cut short", line));
    }

    [Fact]
    public async Task Names_from_files_are_shown_as_they_are_and_cannot_steer_the_terminal()
    {
        string recording = _folder.WriteRecording("[in]", "[red]\e[2J", Script.Everyday, new Wearable("[belt]"));

        string output = (await Run.Of(["recognize", recording, "--model", study.Model], CancellationToken.None, colour: true)).Succeeded().Output;

        Assert.Contains("\e[", output);
        Assert.Contains("[red] [2J", output);
        Assert.Contains("[belt]", output);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("time,ax,ay,az\n", "no samples")]
    [InlineData("time,ax,ay,az\n0,0,0,1\n0.02,NaN,0,1\n", "line 3: ax is 'NaN'")]
    public async Task A_bad_file_gets_one_message_and_no_result(string content, string words)
    {
        string file = _folder.Write("bad.csv", content);

        (await Recognize(file, "--placement", "waist")).Failed(Har.Failed, words);
        (await Recognize(file, "--placement", "waist", "--live")).Failed(Har.Failed, words);
        Assert.Equal([file], Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public async Task A_missing_input_is_named() => (await Recognize(_folder["absent.csv"])).Failed(Har.Failed, "absent.csv: there is no such file");

    [Fact]
    public async Task A_damaged_model_is_refused() =>
        (await Run.Of("recognize", study.Data, "--model", _folder.Write("cut.har", File.ReadAllBytes(study.Model)[..500]))).Failed(Har.Failed, "damaged");

    [Fact]
    public async Task An_unknown_sensor_id_gets_a_suggestion() => (await Recognize(study.Data, "--without", "blet")).Failed(Har.Failed, "Did you mean 'belt'?");

    [Fact]
    public async Task Results_are_not_written_into_recordings() =>
        (await Run.Of("recognize", study.Data, "--model", study.Model, "--out", study.Data)).Failed(Har.Failed, "is a recording");

    [Theory]
    [InlineData("belt.csv")]
    [InlineData("recording.json")]
    public async Task One_bad_recording_is_reported_and_the_rest_are_processed(string spoilt)
    {
        string set = _folder.WriteDataSet("in", 3, Script.Everyday, new Wearable());
        _folder.Write($"in/subject-2/{spoilt}", "nonsense");

        Run run = await Recognize(set, "--json");

        run.Failed(Har.Failed, spoilt);
        Assert.Equal(["subject-1", "subject-3"], Directory.GetFileSystemEntries(_folder["out"]).Select(Path.GetFileName).Order());
        Assert.Equal((2, 1), (run.Json["recordings"]!.AsArray().Count, run.Json["errors"]!.AsArray().Count));
    }

    [Fact]
    public async Task An_interrupted_run_writes_nothing()
    {
        (await Run.Of(["recognize", study.Data, "--model", study.Model, "--out", _folder["out"]], new CancellationToken(canceled: true))).Failed(Har.Failed, "Interrupted");

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    private Task<Run> Recognize(string input, params string[] options) => Run.Of(["recognize", input, "--model", study.Model, "--out", _folder["out"], .. options]);
}
