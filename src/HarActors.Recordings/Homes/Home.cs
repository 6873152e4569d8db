using HarActors.Recordings.Manifests;

namespace HarActors.Recordings.Homes;

/// <param name="Sensors">Their wearables and receivers. The ids differ from the home's, and may be the same as another resident's.</param>
internal sealed record Resident(string Name, IReadOnlyList<Sensor> Sensors);

/// <summary>A home's rooms, sensors and people, without any samples.</summary>
/// <param name="Sensors">Those that all residents share.</param>
internal sealed record Home(string Name, FloorPlan Plan, IReadOnlyList<Sensor> Sensors, IReadOnlyList<Resident> Residents)
{
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>The sensors that can tell of this person.</summary>
    public Sensor[] SensorsOf(string subject) => [.. ResidentNamed(subject)?.Sensors ?? [], .. Sensors];

    public Resident? ResidentNamed(string name) => Residents.FirstOrDefault(resident => resident.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
