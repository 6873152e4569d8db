namespace HarActors.Recordings.Manifests;

internal enum SensorKind
{
    Inertial,
    Presence,
    Contact,
    Receiver,
    Blob,
    Camera,
}

/// <summary>Where a wearable is worn.</summary>
internal enum Placement
{
    Unknown,
    Waist,
    Chest,
    Side,
    Thigh,
    Pocket,
    Ankle,
    Foot,
    Wrist,
    Arm,
    Ear,
    Neck,
    Hand,
    Bag,
}

internal readonly record struct SensorId(string Value)
{
    public override string ToString() => Value;
}

internal sealed record Sensor(SensorId Id, SensorKind Kind, Placement Placement = Placement.Unknown)
{
    public bool IsWearable => Kind == SensorKind.Inertial;

    public static Placement ParsePlacement(string name, string where) =>
        name.Trim().Equals("shin", StringComparison.OrdinalIgnoreCase) ? Placement.Ankle : Names.Parse<Placement>(name, where);
}
