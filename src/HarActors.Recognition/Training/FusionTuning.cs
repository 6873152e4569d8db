using HarActors.Learning.Bayes;
using HarActors.Learning.Markov;
using HarActors.Recognition.Classifying;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Models;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Training;

/// <summary>Learns how far to trust each expert, and the model as a whole, on people whom the experts have not seen.</summary>
internal static class FusionTuning
{
    /// <summary>Neighbouring windows say much the same, so one in this many is enough.</summary>
    private const int WindowsPerCase = 4;

    public static Model Tune(Model model, Settings settings, IReadOnlyList<Lesson> unseen)
    {
        EvidenceBlock[][] evidence = [.. unseen.AsParallel().AsOrdered().Select(lesson => lesson.Tracks.Select(track => Classify(track, model)).ToArray())];
        KnownCase[] cases = [.. unseen.Zip(evidence).SelectMany(pair => Cases(model, pair.First, pair.Second))];
        float[] weights = ProductWeights.Fit(cases, [.. new MarkovChain(model.Moves).Prior.Select(share => MathF.Log(share))], model.Experts.Length);
        model = model with { Experts = [.. model.Experts.Zip(weights, (expert, weight) => expert with { Weight = weight })] };

        var agreement = new Agreement();
        foreach ((Lesson lesson, EvidenceBlock[] blocks) in unseen.Zip(evidence))
        {
            Pipeline pipeline = new Pipeline(model, settings).For(lesson.Source.Recording with { Housemates = [] });
            var stages = new DirectPipeline(pipeline, [.. lesson.Tracks.Select(track => track.Sensor), .. lesson.Ambient.Select(track => track.Sensor)]);
            EvidenceBlock[] all = [.. blocks, .. lesson.Ambient.Select(track => new AmbientClassifier(track.Sensor, pipeline).Classify(track.Block))];
            agreement.Add(lesson.Source.Labels, stages.Process(new SliceEvidence(all, double.PositiveInfinity)).Bouts);
        }

        return model with { Confidence = PlattScaling.Fit(agreement.Claims()) };
    }

    private static EvidenceBlock Classify(PreparedTrack track, Model model) =>
        new WearableClassifier(track.Sensor, model).Classify(track.Describe(model.Choose(track.Sensor)!.UsesDeviceFrame));

    private static IEnumerable<KnownCase> Cases(Model model, Lesson lesson, EvidenceBlock[] blocks) =>
        from sensor in lesson.Tracks.Zip(blocks, (track, block) => (Source: Array.IndexOf(model.Experts, model.Choose(track.Sensor)!.Expert), Block: block))
        from window in sensor.Block.Windows.Index()
        where window.Item.Index % WindowsPerCase == 0 && window.Item.Health.IsUsable
        let logs = sensor.Block.LogLikelihoods.AsSpan(window.Index * model.Activities.Length, model.Activities.Length).ToArray()
        group new Factor(sensor.Source, logs) by window.Item.Index into factors
        let label = lesson.Source.Labels.NameAt(Grid.CentreOf(factors.Key))
        let truth = Array.FindIndex(model.Activities, activity => activity.Name == label)
        where truth >= 0
        select new KnownCase(truth, [.. factors]);
}
