using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Fusing;

/// <summary>A sensor as fusion sees it.</summary>
internal sealed class Witness(Sensor sensor, Expert expert, float weight)
{
    public Sensor Sensor { get; } = sensor;

    public Expert Expert { get; } = expert;

    public float Weight { get; } = weight;

    public BodyPart Part { get; } = Placements.PartOf(sensor.Placement);

    /// <summary>A foot hardly stirs when its owner sits down, so its movement stands for more.</summary>
    public float MovementGain { get; } = Placements.GroupOf(sensor.Placement) == Placement.Ankle ? 10 : 1;

    public EvidenceQueue Queue { get; } = new(expert.Prior.Length);

    /// <summary>Its actor is down, so nobody waits for it.</summary>
    public bool IsWithdrawn { get; set; }

    /// <summary>It lay still while the person walked, and has not moved since.</summary>
    public bool IsLeftBehind { get; set; }

    /// <summary>In the window that is being fused; null before the first.</summary>
    public SensorHealth? Health { get; set; }

    public bool IsUsable => Health is { IsUsable: true };
}
