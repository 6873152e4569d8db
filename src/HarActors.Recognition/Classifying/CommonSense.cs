using HarActors.Recognition.Models;
using HarActors.Recognition.Rooms;
using HarActors.Recordings.Manifests;
using HarActors.Signals;
using HarActors.Signals.Ambient;

namespace HarActors.Recognition.Classifying;

/// <summary>
/// What an ambient sensor says with no training, in log likelihoods. A sign of somebody fades in seconds, so that the
/// newest wins and many sensors do not make a room likelier; it is the room tracker that remembers.
/// </summary>
internal sealed class CommonSense(Sensor sensor, RoomMap map, Activity[] known)
{
    private const float Sure = 3;

    /// <summary>In dBm: about what a receiver hears of a wearable in the next room.</summary>
    private const float NextRoomDbm = -80;

    private readonly int _room = Array.IndexOf(map.Names, sensor.Room);
    private readonly int _sitting = Array.FindIndex(known, activity => activity.Name == Activity.Sitting), _lying = Array.FindIndex(known, activity => activity.Name == Activity.Lying);
    private readonly bool _isBed = IsBed(sensor);

    public static bool IsBed(Sensor sensor) =>
        sensor.Senses == Sense.Pressure && sensor.Id.Value.Split('-', '_', ' ', '.').Any(word => word.ToLowerInvariant() is "bed" or "mattress");

    public void Judge(in SensorWindow window, ReadOnlySpan<float> features, Span<float> activities, Span<float> rooms)
    {
        float ageSeconds = MathF.Exp(features[AmbientStage.LogAge]) - 1, fresh = MathF.Exp(-ageSeconds / 6);
        float here = (sensor.Kind, sensor.Senses, window.IsActive) switch
        {
            (SensorKind.Presence, _, true) => 1 + Sure * fresh,
            (SensorKind.Contact, Sense.Pressure, true) => 1 + Sure * fresh,
            (SensorKind.Presence, _, false) or (SensorKind.Contact, Sense.Pressure or Sense.Exit, false) => 0,
            (SensorKind.Contact, Sense.Use, false) => 0,
            (SensorKind.Contact, _, _) => Sure * fresh,
            (SensorKind.Blob, _, var seen) => seen ? Sure : 0,

            // A strong signal also comes through a wall, and for hours on end, so a receiver only ever speaks against its room.
            _ => float.IsNaN(features[GaugeStage.Level]) ? (ageSeconds < 60 ? -1 : -0.05f) : Math.Clamp((features[GaugeStage.Level] - NextRoomDbm) / 8, -2, 0),
        };
        if (_room >= 0)
        {
            rooms[_room] += here;
        }

        rooms[map.Away] += sensor switch
        {
            // The door has closed, and whoever stayed in will soon be sensed again.
            { Senses: Sense.Exit } when !window.IsActive => 1.5f * MathF.Exp(-ageSeconds / 30),
            { Kind: SensorKind.Receiver } when !float.IsNaN(features[GaugeStage.Level]) => -Sure,
            { Kind: SensorKind.Receiver } when !map.HasExit && ageSeconds is > 10 and < 120 => 0.5f,
            _ => 0,
        };
        if (sensor.Senses == Sense.Pressure && window.IsActive && _sitting >= 0 && _lying >= 0)
        {
            (activities[_sitting], activities[_lying]) = _isBed ? (1f, 2.5f) : (2.5f, 1f);
        }
    }
}
