using System.Numerics;
using System.Numerics.Tensors;
using HarActors.Simulation.Bodies;
using static HarActors.BodyFit.Statistics;

namespace HarActors.BodyFit;

/// <summary>Fits postures, and the changes between them.</summary>
internal static class PostureFit
{
    private const int Knots = 14;
    private const float MostRollRad = MathF.PI / 4;

    public static PostureModel Posture(Bout[] bouts)
    {
        // Lying on one side is left out: the simulator gets it by turning a body that lies on its back.
        Vector2[] tilts = [.. bouts.Select(bout => Tilt.Of(Mean(bout.SamplesG))).Where(tilt => Math.Abs(tilt.Y) < MostRollRad)];
        return new PostureModel(
            SpreadOf(tilts.Select(tilt => tilt.X)),
            SpreadOf(tilts.Select(tilt => tilt.Y)),
            Median(bouts.SelectMany(bout => bout.SamplesG.Chunk(Bout.RateHz)).Select(Movement)));
    }

    public static TransitionModel Transition(Bout[] bouts)
    {
        Vector3[][][] parts = [.. bouts.Select(bout => Enumerable.Range(0, Knots)
            .Select(knot => bout.SamplesG[(knot * bout.SamplesG.Length / Knots)..((knot + 1) * bout.SamplesG.Length / Knots)]).ToArray())];
        float[] liftG = Course(Lift);

        // People do not move in step, which flattens the median course. This gives it back the usual size.
        float gain = Median(parts.Select(one => TensorPrimitives.Norm([.. Enumerable.Range(0, Knots).Select(knot => Lift(one, knot))]))) / TensorPrimitives.Norm(liftG);
        return new TransitionModel(
            SpreadOf(bouts.Select(bout => (float)bout.SamplesG.Length / Bout.RateHz)),
            Course((one, knot) => Pitch(one[knot]) - float.Lerp(Pitch(one[0]), Pitch(one[^1]), Tilt.Ease(knot / (Knots - 1.0)))),
            [.. liftG.Select(g => Rounded(gain * g))],
            Median(parts.SelectMany(one => one).Select(Movement)));

        float[] Course(Func<Vector3[][], int, float> value) => [.. Enumerable.Range(0, Knots).Select(knot => Median(parts.Select(one => value(one, knot))))];
    }

    private static float Pitch(Vector3[] samples) => Tilt.Of(Mean(samples)).X;

    private static float Lift(Vector3[][] parts, int knot) => Length(parts[knot]) - parts.Average(Length);

    private static float Length(Vector3[] samples) => samples.Average(sample => sample.Length());
}
