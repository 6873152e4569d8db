using System.Numerics;

namespace HarActors.BodyFit;

/// <summary>The Fourier series of one stride, axis after axis.</summary>
internal sealed class Harmonics(IEnumerable<Complex> terms)
{
    private const int Count = 12, Side = 1, Shifts = 72, Rounds = 4;

    private readonly Complex[] _terms = [.. terms];

    public float SizeG => (float)Math.Sqrt(_terms.Sum(term => term.Magnitude * term.Magnitude) / 6);

    public static Harmonics Of(Vector3[] stride) => new(Enumerable.Range(0, 3 * Count).Select(i => stride
        .Select((sample, n) => Complex.FromPolarCoordinates(2.0 * sample[i / Count] / stride.Length, -Math.Tau * Order(i) * n / stride.Length))
        .Aggregate(Complex.Add)));

    /// <summary>Shifts strides in time until they agree. A mirror image turns a left limb into a right one.</summary>
    public static Harmonics[] Align(Harmonics[] strides, bool mayMirror)
    {
        Harmonics template = strides.OrderBy(stride => stride.SizeG).ElementAt(strides.Length / 2);
        for (int round = 0; round < Rounds; round++)
        {
            strides = [.. strides.Select(stride => stride.Variants(mayMirror).MinBy(template.DistanceG)!)];
            template = Typical(strides);
        }

        return strides;
    }

    /// <summary>Amplitudes and phases are averaged apart: a plain mean would cancel the high harmonics, which are the heel strike.</summary>
    public static Harmonics Typical(Harmonics[] aligned) => new(Enumerable.Range(0, 3 * Count).Select(i => Complex.FromPolarCoordinates(
        aligned.Average(stride => stride._terms[i].Magnitude), aligned.Select(stride => stride._terms[i]).Aggregate(Complex.Add).Phase)));

    public float DistanceG(Harmonics other) => new Harmonics(_terms.Zip(other._terms, Complex.Subtract)).SizeG;

    /// <summary>Weighted by power.</summary>
    public float PhaseDistanceRad(Harmonics other) =>
        (float)(_terms.Zip(other._terms, (own, theirs) => own * Complex.Conjugate(theirs)).Sum(product => product.Magnitude * Math.Abs(product.Phase))
            / _terms.Zip(other._terms, (own, theirs) => own.Magnitude * theirs.Magnitude).Sum());

    public float[][] ByAxis(Func<Complex, float> value) => [.. _terms.Select(value).Chunk(Count)];

    private static int Order(int term) => term % Count + 1;

    private IEnumerable<Harmonics> Variants(bool mayMirror) => Enumerable.Range(0, mayMirror ? 2 * Shifts : Shifts).Select(variant => new Harmonics(
        _terms.Select((term, i) => term * Complex.FromPolarCoordinates(variant >= Shifts && i / Count == Side ? -1 : 1, Math.Tau * Order(i) * variant / Shifts))));
}
