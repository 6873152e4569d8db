using HarActors.Learning.Networks;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Models;

/// <summary>The features that a network reads. A released set never changes its meaning; a change gets a new name.</summary>
internal enum FeatureSet
{
    /// <summary>The same however the device is turned.</summary>
    Body,

    /// <summary>Those, and the device's own axes and gyroscope.</summary>
    BodyAndDevice,

    /// <summary>Those of the stage for its kind of ambient sensor.</summary>
    Ambient,
}

/// <summary>The sensors that an expert is for.</summary>
/// <param name="SensorId">Set where a rig has several sensors at one placement, and for every ambient sensor.</param>
internal sealed record ExpertRole(SensorKind Kind, Placement Placement, string? SensorId = null)
{
    public string? Room { get; init; }

    public override string ToString() => SensorId ?? Recordings.Names.Of(Placement);
}

/// <summary>The network that classifies one sensor's windows.</summary>
/// <param name="Prior">Each activity's share of its training examples; 0 for one that it never saw.</param>
/// <param name="Weight">Its exponent in the naive Bayes product.</param>
internal sealed record Expert(ExpertRole Role, FeatureSet Features, Network Network, float[] Prior, float Weight);

/// <summary>An expert as it applies to a sensor.</summary>
/// <param name="Borrowed">It was trained for another placement.</param>
internal sealed record ExpertChoice(Expert Expert, bool Borrowed, bool UsesDeviceFrame);
