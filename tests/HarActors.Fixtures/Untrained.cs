using HarActors.Actors.Configuration;
using HarActors.Learning.Bayes;
using HarActors.Learning.Networks;
using HarActors.Recognition;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Features;

namespace HarActors.Fixtures;

/// <summary>A model with random weights. Its answers mean nothing, but they depend on every feature and no retraining changes them.</summary>
internal static class Untrained
{
    private static readonly string[] Names = [Activity.Standing, Activity.Lying, Activity.Walking, Activity.Running, Activity.StandToLie];

    /// <summary>With the default settings.</summary>
    public static Pipeline Pipeline(bool live = false) => new(Model(), HarConfig.Load().Settings, live);

    /// <summary>A new one each time, with an expert for the waist, the thigh and the wrist.</summary>
    public static Model Model() => new(
        Recognition.Models.Model.Fusion,
        [.. Activity.Standard.Where(activity => Names.Contains(activity.Name))],
        [.. Names.Select(from => Names.Select(to => from == to ? 100f : 1).ToArray())],
        [.. new[] { Placement.Waist, Placement.Thigh, Placement.Wrist }.Select(Expert)],
        PlattScaling.Identity,
        ["nothing"]);

    private static Expert Expert(Placement placement)
    {
        int inputs = WindowFeatures.Count(false);
        var standardizer = new Standardizer(new float[inputs], [.. Enumerable.Repeat(2f, inputs)]);
        Network network = new Backpropagation(standardizer, Names.Length, new NetworkShape([16], 0, 0, 0), new Random((int)placement)).ToNetwork();
        return new Expert(new ExpertRole(SensorKind.Inertial, placement), FeatureSet.Body, network, [.. Names.Select(_ => 1f / Names.Length)], 1);
    }
}
