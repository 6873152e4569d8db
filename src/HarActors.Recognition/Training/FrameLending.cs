using System.Numerics;
using HarActors.Recognition.Models;
using HarActors.Signals.Framing;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Training;

/// <summary>
/// In a home, the body frame comes from level walking. A short recording of stairs or of a chair has none, and would
/// teach an expert that stairs are the usual gait. It borrows the frame of the same person and sensor instead.
/// </summary>
internal static class FrameLending
{
    private const int LeastWalkingWindows = 30;

    /// <summary>The cosine of 35 degrees.</summary>
    private const float Upright = 0.82f;

    public static IEnumerable<(Lesson Lesson, Example[] Examples)> Lend(IEnumerable<(Lesson Lesson, Example[] Examples)> tracks) =>
        from track in tracks
        where track.Examples.Length > 0
        group track by (track.Lesson.Source.Person, track.Examples[0].Track.Sensor.Id) into same
        let longestWalk = same.Select(track => Walking(track.Examples)).MaxBy(walk => walk.Length)!
        let frame = longestWalk.Length >= LeastWalkingWindows ? longestWalk[longestWalk.Length / 2].Frame : BodyFrame.Unknown
        from track in same
        select Walking(track.Examples).Length >= LeastWalkingWindows ? track : (track.Lesson, Reframe(track.Examples, frame));

    private static Example[] Walking(Example[] examples) => [.. examples.Where(example => example.Activity == Activity.Walking && example.Frame.IsKnown)];

    /// <summary>The loan is refused unless the person is upright in it whenever they are on their feet.</summary>
    private static Example[] Reframe(Example[] examples, BodyFrame frame)
    {
        Vector3 up = examples.Where(example => example.Activity is Activity.Standing or Activity.StairsUp or Activity.StairsDown or Activity.Running)
            .Aggregate(Vector3.Zero, (sum, example) => sum + Reading.MeanAcceleration(example.Track.Around(example.Window, 0, out _)));
        BodyFrame lent = Vector3.Dot(Vector3.Normalize(up), frame.Up) > Upright ? frame : BodyFrame.Unknown;
        return [.. examples.Select(example => example with { Frame = lent })];
    }
}
