using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Fixtures;

/// <summary>Made-up ambient sensors. Each is given the times at which it turns on and off, by turns.</summary>
internal static class Flat
{
    public static SampleBlock Switching(params double[] times) => new(times, [.. times.Select((_, i) => 1f - i % 2)], 1);

    public static Track Motion(string room, params double[] times) =>
        new(new Sensor(new SensorId($"{room}-motion"), SensorKind.Presence) { Room = room }, [Switching(times)]);

    public static Track Contact(string id, string room, Sense senses, params double[] times) =>
        new(new Sensor(new SensorId(id), SensorKind.Contact) { Room = room, Senses = senses }, [Switching(times)]);

    /// <summary>A spell of 3 s every 10 s, as somebody who is busy in a room causes.</summary>
    public static double[] Busy(double start, double end) =>
        [.. Enumerable.Range(0, (int)((end - start) / 10)).SelectMany(i => new[] { start + 10 * i, start + 10 * i + 3 })];

    public static Recording With(params Track[] tracks) => new("made-up", "ada", tracks);
}
