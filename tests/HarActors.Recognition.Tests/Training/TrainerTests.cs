using HarActors.Actors.Configuration;
using HarActors.Recognition.Models;
using HarActors.Recognition.Timelines;
using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Tests.Training;

public class TrainerTests
{
    private static readonly Settings Settings = HarConfig.Load().Settings;
    private static readonly Wearable[] Rig = [new(), new("leg", Placement.Thigh) { RateHz = 30 }];
    private static readonly Lazy<Model> Trained = new(() => Train(Script.Everyday.Labels));

    [Theory]
    [InlineData("belt")]
    [InlineData("leg")]
    [InlineData("belt", "leg")]
    public void A_trained_model_recognises_a_new_person_from_any_of_the_sensors(params string[] ids)
    {
        Script script = new Script().Lie(15).Walk(15).Stand(15);
        var recording = new Recording("made-up", "new", [.. Rig.Where(wearable => ids.Contains(wearable.Id)).Select(wearable => (wearable with { Seed = 99 }).Track(script))]);

        Bout[] bouts = [.. DirectPipeline.Run(new Pipeline(Trained.Value, Settings), recording).SelectMany(update => update.Bouts)];

        Assert.All([5, 10, 20, 25, 35, 40], seconds => Assert.Equal(script.At(seconds), bouts.First(bout => bout.End > seconds).Activity));
    }

    [Fact]
    public void The_same_recordings_and_seed_give_the_same_file()
    {
        using var folder = new TempFolder();

        ModelFile.Save(Trained.Value, folder["first.har"]);
        ModelFile.Save(Train(Script.Everyday.Labels), folder["second.har"]);

        Assert.Equal(File.ReadAllBytes(folder["first.har"]), File.ReadAllBytes(folder["second.har"]));
    }

    [Fact]
    public void Labels_that_cover_no_samples_are_refused() =>
        Assert.Contains("nothing to learn", Assert.Throws<InvalidDataException>(() => Train([new NamedSpan(1000, 1100, Script.Walking)])).Message);

    private static Model Train(NamedSpan[] labels) => new Trainer(Settings, new TrainingOptions { Seed = 1 }).Train(
    [
        .. Enumerable.Range(0, 4).Select(person => new LabelledRecording(
            "made-up",
            new Recording("made-up", $"person-{person}", [.. Rig.Select(wearable => (wearable with { Seed = person }).Track(Script.Everyday))]),
            new SpanIndex(labels))),
    ]);
}
