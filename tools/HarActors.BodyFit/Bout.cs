using System.Numerics;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;
using HarActors.Signals.Framing;
using HarActors.Signals.Sampling;

namespace HarActors.BodyFit;

/// <summary>A labelled stretch of acceleration, evenly sampled, in the body frame that recognition finds.</summary>
internal sealed record Bout(string Subject, string Activity, Vector3[] SamplesG)
{
    public const int RateHz = 2 * Grid.RateHz;

    public static IEnumerable<Bout> ReadAll(string folder, SensorId sensor) => RecordingFinder.Find(folder).SelectMany(path =>
    {
        Recording recording = RecordingFinder.Open(path, Placement.Unknown, Console.Error.WriteLine);
        if (recording.Tracks.FirstOrDefault(track => track.Sensor.Id == sensor) is not { } track)
        {
            return [];
        }

        var signal = new Signal(track);
        Bout[] bouts = [.. SpanFile.ReadLabels(recording).Select(span => new Bout(recording.Subject, span.Name, signal.Between(span.Start, span.End)))];
        BodyFrame frame = FrameOf(bouts);
        Vector3 side = Vector3.Cross(frame.Up, frame.Forward);
        return bouts.Where(bout => frame.IsKnown && bout.SamplesG.Length >= RateHz).Select(bout => bout with
        {
            SamplesG = [.. bout.SamplesG.Select(g => new Vector3(Vector3.Dot(g, frame.Forward), Vector3.Dot(g, side), Vector3.Dot(g, frame.Up)))],
        });
    });

    private static BodyFrame FrameOf(Bout[] bouts)
    {
        var wearing = new Wearing();
        foreach (Bout walk in bouts.Where(bout => bout.Activity == Recognition.Models.Activity.Walking))
        {
            Reading[] readings = [.. walk.SamplesG.Chunk(2).Select(pair => new Reading(Statistics.Mean(pair), Vector3.NaN))];
            for (int end = 4 * Grid.RateHz; end <= readings.Length; end += Grid.RateHz)
            {
                if (Stroll.Find(0, readings.AsSpan(0, end)) is { } stroll)
                {
                    wearing.Add(stroll);
                }
            }
        }

        return wearing.Frame;
    }
}
