using System.Numerics;
using HarActors.Simulation.Bodies;
using static HarActors.BodyFit.Statistics;

namespace HarActors.BodyFit;

/// <summary>Fits postures, and the changes between them.</summary>
internal static class PostureFit
{
    private const int Knots = 14;

    public static PostureModel Posture(Bout[] bouts)
    {
        Vector2[] tilts = [.. bouts.Select(bout => Tilt.Of(Mean(bout.SamplesG)))];
        return new PostureModel(
            SpreadOf(tilts.Select(tilt => tilt.X)),
            SpreadOf(tilts.Select(tilt => tilt.Y)),
            Median(bouts.SelectMany(bout => bout.SamplesG.Chunk(Bout.RateHz)).Select(Movement)));
    }

    public static TransitionModel Transition(Bout[] bouts)
    {
        Vector3[][][] parts = [.. bouts.Select(bout => Enumerable.Range(0, Knots)
            .Select(knot => bout.SamplesG[(knot * bout.SamplesG.Length / Knots)..((knot + 1) * bout.SamplesG.Length / Knots)]).ToArray())];
        return new TransitionModel(
            SpreadOf(bouts.Select(bout => (float)bout.SamplesG.Length / Bout.RateHz)),
            Course((one, knot) => Pitch(one[knot]) - float.Lerp(Pitch(one[0]), Pitch(one[^1]), Tilt.Ease(knot / (Knots - 1.0)))),
            Course((one, knot) => Length(one[knot]) - one.Average(Length)),
            Median(parts.SelectMany(one => one).Select(Movement)));

        float[] Course(Func<Vector3[][], int, float> value) => [.. Enumerable.Range(0, Knots).Select(knot => Median(parts.Select(one => value(one, knot))))];
    }

    private static float Pitch(Vector3[] samples) => Tilt.Of(Mean(samples)).X;

    private static float Length(Vector3[] samples) => samples.Average(sample => sample.Length());
}
