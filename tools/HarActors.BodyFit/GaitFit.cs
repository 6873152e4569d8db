using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using HarActors.Simulation.Bodies;
using static HarActors.BodyFit.Statistics;

namespace HarActors.BodyFit;

/// <summary>Fits a gait: each person's typical stride, and then the typical one of those.</summary>
internal static class GaitFit
{
    private const int ShortestStride = Bout.RateHz * 7 / 8, LongestStride = Bout.RateHz * 13 / 8;
    private const float LeastRegularity = 0.4f;

    private sealed record Stride(float Seconds, float PitchRad, Harmonics Harmonics, float ResidualG = 0);

    public static GaitModel Of(Bout[] bouts)
    {
        Stride[] people = [.. bouts.GroupBy(bout => bout.Subject).Select(person => person.SelectMany(Strides).ToArray()).Where(strides => strides.Length >= 5).Select(Typical)];
        Harmonics[] aligned = Harmonics.Align([.. people.Select(person => person.Harmonics)], mayMirror: true);
        Harmonics typical = Harmonics.Typical(aligned);
        return new GaitModel(
            SpreadOf(people.Select(person => person.Seconds)),
            SpreadOf(people.Select(person => person.PitchRad)),
            typical.ByAxis(term => Rounded(term.Magnitude)),
            typical.ByAxis(term => Rounded(Math.Round(term.Phase, 1))),
            SpreadOf(aligned.Select(person => MathF.Log(person.SizeG))).Deviation,
            Median(aligned.Select(typical.PhaseDistanceRad)),
            Median(people.Select(person => person.ResidualG)));
    }

    private static Stride Typical(Stride[] strides)
    {
        Harmonics[] aligned = Harmonics.Align([.. strides.Select(stride => stride.Harmonics)], mayMirror: false);
        Harmonics typical = Harmonics.Typical(aligned);
        return new Stride(Median(strides.Select(stride => stride.Seconds)), Median(strides.Select(stride => stride.PitchRad)), typical, Median(aligned.Select(typical.DistanceG)));
    }

    private static IEnumerable<Stride> Strides(Bout bout)
    {
        foreach (Vector3[] part in bout.SamplesG.Chunk(2 * LongestStride).Where(part => part.Length == 2 * LongestStride))
        {
            Vector3 mean = Mean(part);
            Vector3[] swing = [.. part.Select(sample => sample - mean)];
            int length = Enumerable.Range(ShortestStride, LongestStride - ShortestStride).MaxBy(lag => Likeness(swing, lag));
            if (Likeness(swing, length) >= LeastRegularity)
            {
                yield return new Stride((float)length / Bout.RateHz, Tilt.Of(Mean(part[..(2 * length)])).X, Harmonics.Of(swing[(length / 2)..(length / 2 + length)]));
            }
        }
    }

    private static float Likeness(Vector3[] swing, int lag)
    {
        ReadOnlySpan<float> values = MemoryMarshal.Cast<Vector3, float>(swing);
        return TensorPrimitives.CosineSimilarity(values[(3 * lag)..], values[..^(3 * lag)]);
    }
}
