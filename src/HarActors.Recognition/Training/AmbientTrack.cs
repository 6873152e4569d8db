using HarActors.Recordings.Manifests;
using HarActors.Signals;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Training;

/// <summary>All the windows of an ambient sensor.</summary>
internal sealed class AmbientTrack(Sensor sensor, FeatureBlock block)
{
    private readonly long[] _indices = [.. block.Windows.Select(window => window.Index)];

    public Sensor Sensor => sensor;

    public FeatureBlock Block => block;

    /// <summary>The features that hold at a window; none if the sensor has nothing to say then.</summary>
    public ReadOnlySpan<float> At(long window)
    {
        int found = Array.BinarySearch(_indices, window), held = found >= 0 ? found : ~found - 1;
        return held >= 0 && block.Windows[held] is { Coverage: > 0, Health.IsUsable: true } ? block.Features.AsSpan(held * block.Width, block.Width) : [];
    }
}
