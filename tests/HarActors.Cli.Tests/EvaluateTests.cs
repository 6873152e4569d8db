using System.Text.Json.Nodes;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Timelines;
using HarActors.Recordings.Truth;

namespace HarActors.Cli.Tests;

[Collection(nameof(Study))]
public sealed class EvaluateTests(Study study) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Cross_validation_shows_every_table()
    {
        string output = (await Run.Of("evaluate", study.Data, "--subsets", "--stages")).Succeeded().Output;

        Assert.All(["2 folds by subject", "macro F1", "Recall", "Confusion", "Calibration", "belt, leg", "number of sensors", "body-frame", "posture-hmm"],
            words => Assert.Contains(words, output));
    }

    [Fact]
    public async Task A_subset_scores_as_if_the_other_sensors_were_left_out()
    {
        JsonArray subsets = (await Score(study.Data, "--subsets"))["subsets"]!.AsArray();
        JsonNode alone = (await Score(study.Data, "--without", "belt"))["activity"]!;

        Assert.Equal(["belt leg", "belt", "leg"], subsets.Select(row => string.Join(' ', row!["sensors"]!.AsArray())));
        Assert.Equal((double)alone["macroF1"]!, (double)subsets[2]!["macroF1"]!);
        Assert.InRange((double)alone["accuracy"]!, 90, 100);
    }

    [Fact]
    public async Task With_no_sensor_left_every_answer_is_wrong() => Assert.Equal(0, (double)(await Score(study.Data, "--without", "belt,leg"))["activity"]!["accuracy"]!);

    [Fact]
    public async Task A_held_out_set_is_scored_by_placement()
    {
        string pilot = _folder.WriteDataSet("pilot", 1, Script.Everyday, Study.Rig);

        JsonNode report = (await Run.Of("evaluate", study.Data, pilot, "--by", "set", "--hold-out", "pilot", "--json")).Succeeded().Json;

        JsonNode set = Assert.Single(report["sets"]!.AsArray())!;
        Assert.Equal(("pilot", 80), ((string)set["set"]!, (double)set["activity"]!["seconds"]!));
        Assert.Equal(["waist", "thigh"], set["placements"]!.AsArray().Select(row => (string)row!["placement"]!));
    }

    [Fact]
    public async Task Scoring_a_model_on_its_own_data_gets_a_warning() =>
        Assert.Contains("flatter", Assert.Single((await Run.Of("evaluate", study.Data, "--model", study.Model)).Succeeded().Messages));

    [SkippableFact]
    public async Task The_score_of_a_real_recording_is_that_of_its_written_timeline()
    {
        string recording = SharedData.Require("data/hugadb/subject-01/run-00");
        (await Run.Of("recognize", recording, "--model", study.Model, "--out", _folder.Path)).Succeeded();
        var agreement = new Agreement();
        agreement.Add(
            new SpanIndex(SpanFile.Read(Path.Combine(recording, "labels.csv"), "activity")),
            [.. SpanFile.Read(_folder["timeline.csv"], "activity").Select(span => new Bout(span.Start, span.End, span.Name, 1))]);

        JsonNode score = (await Score(recording))["activity"]!;

        Assert.Equal((agreement.Score().Accuracy, agreement.Score().MacroF1), ((double)score["accuracy"]!, (double)score["macroF1"]!));
    }

    private async Task<JsonNode> Score(string data, params string[] options) => (await Run.Of(["evaluate", data, "--model", study.Model, "--json", .. options])).Succeeded().Json;
}
