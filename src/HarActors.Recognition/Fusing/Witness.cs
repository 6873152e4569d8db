using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Fusing;

/// <summary>A sensor as fusion sees it.</summary>
/// <param name="width">The number of log likelihoods in each of its windows.</param>
internal abstract class Witness(Sensor sensor, int width)
{
    public Sensor Sensor { get; } = sensor;

    public EvidenceQueue Queue { get; } = new(width);

    /// <summary>Its actor is down, so nobody waits for it.</summary>
    public bool IsWithdrawn { get; set; }

    /// <summary>In the window that is being fused; null before the first.</summary>
    public SensorHealth? Health { get; set; }
}
