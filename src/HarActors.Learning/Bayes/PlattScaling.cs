using MathNet.Numerics.LinearAlgebra;

namespace HarActors.Learning.Bayes;

/// <summary>A claim that was made with some confidence, how much of it was judged, and how much of that was right.</summary>
internal readonly record struct JudgedClaim(double Confidence, double Judged, double Right);

/// <summary>Maps a raw confidence to the share of such claims that are right, by a line in log odds.</summary>
internal sealed record PlattScaling(float Slope, float Intercept)
{
    /// <summary>Pulls towards the identity, which settles the fit when there are few claims or all are right.</summary>
    private const double Inertia = 10;

    public static PlattScaling Identity { get; } = new(1, 0);

    public static PlattScaling Fit(IReadOnlyList<JudgedClaim> claims)
    {
        Vector<double> identity = CreateVector.Dense([1.0, 0]), line = identity;
        for (int iteration = 0; iteration < 60; iteration++)
        {
            Vector<double> slope = Inertia * (identity - line);
            Matrix<double> curvature = Inertia * CreateMatrix.DenseIdentity<double>(2);
            foreach ((double confidence, double judged, double right) in claims)
            {
                Vector<double> x = CreateVector.Dense([LogSpace.Logit(confidence), 1]);
                double p = LogSpace.Logistic(line * x);
                slope += (right - judged * p) * x;
                curvature += judged * p * (1 - p) * x.OuterProduct(x);
            }

            Vector<double> step = curvature.Solve(slope);
            line += step / Math.Max(1, 5 * step.InfinityNorm());
        }

        return new PlattScaling((float)Math.Max(line[0], 0.05), (float)line[1]);
    }

    public double Apply(double confidence) => LogSpace.Logistic(Slope * LogSpace.Logit(confidence) + Intercept);
}
