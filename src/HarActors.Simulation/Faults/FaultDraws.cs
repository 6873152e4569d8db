using System.Numerics;
using MathNet.Numerics.Distributions;

namespace HarActors.Simulation.Faults;

internal static class FaultDraws
{
    public static float NextNormal(this Random random) => (float)Normal.Sample(random, 0, 1);

    public static Vector3 NextDirection(this Random random) => Vector3.Normalize(new Vector3(random.NextNormal(), random.NextNormal(), random.NextNormal()));
}
