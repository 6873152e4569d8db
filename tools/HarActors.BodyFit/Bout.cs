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

    /// <summary>A recording with too little walking takes the frame of its subject's other recordings.</summary>
    public static IEnumerable<Bout> ReadAll(string folder, SensorId sensor) => RecordingFinder.Find(folder)
        .Select(path => RecordingFinder.Open(path, Placement.Unknown, Console.Error.WriteLine))
        .GroupBy(recording => recording.Subject)
        .SelectMany(person =>
        {
            Bout[][] runs = [.. person.SelectMany(recording => recording.Tracks.Where(track => track.Sensor.Id == sensor).Select(track => Read(recording, track)))];
            BodyFrame usual = FrameOf([.. runs.SelectMany(run => run)]);
            return runs.SelectMany(run => Turned(run, FrameOf(run) is { IsKnown: true } own ? own : usual));
        });

    private static Bout[] Read(Recording recording, Track track)
    {
        var signal = new Signal(track);
        return [.. SpanFile.ReadLabels(recording).Select(span => new Bout(recording.Subject, span.Name, signal.Between(span.Start, span.End)))];
    }

    private static IEnumerable<Bout> Turned(Bout[] bouts, BodyFrame frame)
    {
        Vector3 side = Vector3.Cross(frame.Up, frame.Forward);
        return bouts.Where(bout => frame.IsKnown && bout.SamplesG.Length >= RateHz).Select(bout => bout with
        {
            SamplesG = [.. bout.SamplesG.Select(g => new Vector3(Vector3.Dot(g, frame.Forward), Vector3.Dot(g, side), Vector3.Dot(g, frame.Up)))],
        });
    }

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
