namespace HarActors.Signals.Stepping;

/// <summary>Sums over the steps whose extrema were clear, so that any span of time can be added to any other.</summary>
/// <param name="Pairs">The steps that followed a clear step of the same foot.</param>
/// <param name="SquaredChanges">Over the pairs: the square of the difference between their two step times, relative to their mean.</param>
internal readonly record struct GaitSums(int Steps, float PeaksG, float TroughsG, float SteepnessesGPerS, int Pairs, float SquaredChanges)
{
    public static GaitSums operator +(GaitSums left, GaitSums right) => new(
        left.Steps + right.Steps,
        left.PeaksG + right.PeaksG,
        left.TroughsG + right.TroughsG,
        left.SteepnessesGPerS + right.SteepnessesGPerS,
        left.Pairs + right.Pairs,
        left.SquaredChanges + right.SquaredChanges);
}
