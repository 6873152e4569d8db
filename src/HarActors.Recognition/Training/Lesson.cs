using HarActors.Recognition.Models;
using HarActors.Signals.Framing;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Training;

/// <summary>A usable window of one sensor, and its label.</summary>
internal readonly record struct Example(PreparedTrack Track, int Window, string Activity, BodyFrame Frame)
{
    public bool IsStill => Track.Windows[Window].MovementG < 0.03f;
}

/// <summary>A labelled recording that is ready to be learned from.</summary>
internal sealed record Lesson(LabelledRecording Source, PreparedTrack[] Tracks, AmbientTrack[] Ambient)
{
    /// <summary>A window at the very edge of a run is mostly its own mirror image.</summary>
    private const float LeastCoverage = 0.5f;

    public IEnumerable<Example> ExamplesOf(PreparedTrack track) =>
        from window in track.Windows.Index()
        where window.Item.Health.IsUsable && window.Item.Coverage >= LeastCoverage
        let label = Source.Labels.NameAt(Grid.CentreOf(window.Item.Index))
        where label is not (null or Activity.Unknown or Activity.NotWorn)
        select new Example(track, window.Index, label, track.FrameOf(window.Index));
}
