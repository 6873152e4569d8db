using System.Numerics;

namespace HarActors.Simulation.Bodies;

/// <summary>One person's stride at one placement, drawn from the model and tabulated.</summary>
internal sealed class Gait
{
    private const int Points = 128;

    private readonly Vector3[] _strideG = new Vector3[Points + 1];

    /// <param name="vigour">In deviations from the usual amplitude. A person has the same in every gait.</param>
    public Gait(GaitModel model, float vigour, Dice dice)
    {
        // Half of the measured differences between strides are those of timing, which the pace already has.
        ResidualG = model.ResidualG / 2;
        for (int axis = 0; axis < 3; axis++)
        {
            foreach ((int i, float typicalG) in model.AmplitudesG[axis].Index())
            {
                float amplitudeG = typicalG * MathF.Exp(model.LogGainDeviation * (vigour + dice.Normal() / 2));
                float phaseRad = dice.Draw(new Spread(model.PhasesRad[axis][i], model.PhaseDeviationRad / 2));
                for (int point = 0; point <= Points; point++)
                {
                    _strideG[point][axis] += amplitudeG * MathF.Cos(MathF.Tau * (i + 1) * point / Points + phaseRad);
                }
            }
        }
    }

    public float ResidualG { get; }

    public Vector3 SwingG(double strides)
    {
        double position = (strides - Math.Floor(strides)) * Points;
        int point = Math.Min((int)position, Points - 1);
        return Vector3.Lerp(_strideG[point], _strideG[point + 1], (float)(position - point));
    }
}
