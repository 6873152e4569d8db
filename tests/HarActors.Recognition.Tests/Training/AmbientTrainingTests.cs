using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Models;
using HarActors.Recognition.Training;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Tests.Training;

public class AmbientTrainingTests
{
    [Fact]
    public void A_home_without_a_wearable_learns_its_activities_and_a_room_that_no_sensor_is_named_for()
    {
        int[] rounds = [.. Enumerable.Range(0, 8).Select(round => 400 * round)];
        SpanIndex Truth(string first, string second) => new([.. rounds.SelectMany(at => new NamedSpan[] { new(at, at + 200, first), new(at + 200, at + 390, second) })]);
        var home = new LabelledRecording(
            "made-up",
            Flat.With(Flat.Motion("kitchen", [.. rounds.SelectMany(at => Flat.Busy(at, at + 200))]), Flat.Motion("hall", [.. rounds.SelectMany(at => Flat.Busy(at + 200, at + 400))])),
            Truth("cooking", "reading"))
        {
            Rooms = Truth("kitchen", "alcove"),
        };
        Settings settings = Untrained.Pipeline().Settings;
        Fold fold = Assert.Single(Fold.ByTime([home]));
        using var folder = new TempFolder();

        ModelFile.Save(new Trainer(settings, new TrainingOptions()).Train(fold.Training), folder["home.har"]);
        EvaluationReport report = new Evaluation(settings).Score(ModelFile.Load(folder["home.har"]), fold.Tested);

        Assert.True(fold.Training[0].Labels.Spans.Max(span => span.End) <= fold.Tested[0].Labels.Spans.Min(span => span.Start));
        Assert.InRange(report.Activity!.Accuracy, 95, 100);
        Assert.InRange(report.Room!.Recall["alcove"], 95, 100);
    }
}
