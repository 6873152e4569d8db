using System.Numerics.Tensors;
using HarActors.Learning.Networks;
using HarActors.Signals.Features;

namespace HarActors.Recognition.Models;

/// <summary>Whether a model's parts fit together, so that a bad file fails when it is opened and not inside an actor.</summary>
internal static class ModelCheck
{
    public static bool IsSound(Model model)
    {
        int classes = model.Activities.Length;
        return model.Method == Model.Fusion
            && classes > 0
            && float.IsFinite(model.Confidence.Slope + model.Confidence.Intercept)
            && model.Activities.All(activity => activity is not null && Enum.IsDefined(activity.Type))
            && model.Moves.Length == classes
            && model.Moves.All(row => AreWeights(row, classes))
            && model.Experts.Length > 0
            && model.Experts.All(expert => expert is { Weight: > 0 and < 100 } && AreWeights(expert.Prior, classes) && IsSound(expert.Network, InputsOf(expert.Features), classes));
    }

    private static int InputsOf(FeatureSet features) => WindowFeatures.Count(features == FeatureSet.BodyAndDevice);

    private static bool IsSound(Network network, int inputs, int outputs) =>
        network.Layers.Length > 0
        && network.Layers.All(layer => layer is not null && TensorPrimitives.IsFiniteAll<float>(layer.Weights))
        && network.Layers.Select(layer => layer.Inputs).Append(outputs).SequenceEqual(network.Layers.Select(layer => layer.Outputs).Prepend(inputs))
        && network.Standardizer.Mean.Length == inputs
        && network.Standardizer.Scale.Length == inputs;

    private static bool AreWeights(float[]? values, int count) =>
        values?.Length == count && values.All(value => value >= 0) && values.Sum() is > 0 and < float.MaxValue;
}
