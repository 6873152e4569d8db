using HarActors.Recordings.Manifests;

namespace HarActors.Recordings.Samples;

/// <summary>The values of a sample, in order, after its time. The optional ones come all together or not at all.</summary>
internal sealed record SampleColumns(string[] Required, string[] Optional)
{
    public static SampleColumns Of(SensorKind kind) => kind switch
    {
        SensorKind.Inertial => new(["ax", "ay", "az"], ["gx", "gy", "gz"]),
        SensorKind.Presence or SensorKind.Contact => new(["state"], []),
        SensorKind.Receiver => new(["rssi"], []),
        SensorKind.Blob => new(["left", "top", "right", "bottom"], ["height"]),
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "This kind of sensor has no table of samples."),
    };
}
