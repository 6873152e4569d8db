using System.Numerics;

namespace HarActors.Simulation.Bodies;

/// <summary>One fall: a drop towards free fall while the body turns, an impact, and a rebound that dies away. Times are from the impact.</summary>
internal sealed record FallShape(float DescentSeconds, float LeastG, float PeakG, float ImpactSeconds, float ReboundG)
{
    private const float ReboundHz = 4, SettlingSeconds = 0.25f;

    /// <summary>Hips cannot reach the floor in less than about 0.45 s.</summary>
    public static FallShape Draw(FallModel model, Dice dice) => new(
        Math.Clamp(dice.Draw(model.DescentSeconds), 0.45f, 0.95f),
        Math.Max(0.05f, dice.Draw(model.LeastG)),
        MathF.Exp(dice.Draw(model.LogPeakG)),
        Math.Max(0.05f, dice.Draw(model.ImpactSeconds)),
        Math.Max(0.05f, dice.Draw(model.ReboundG)));

    public float Turned(float seconds) => Tilt.Ease((seconds + DescentSeconds) / (DescentSeconds + SettlingSeconds));

    public Vector3 AccelerationG(float seconds, Vector3 gravity)
    {
        float drop = Tilt.Ease((seconds + DescentSeconds) / (0.75f * DescentSeconds)) * Tilt.Ease(-seconds / (0.25f * DescentSeconds));
        float impact = float.Exp2(-4 * seconds * seconds / (ImpactSeconds * ImpactSeconds));
        float rebound = seconds <= 0 ? 0 : MathF.Exp(-seconds / SettlingSeconds) * MathF.Sin(MathF.Tau * ReboundHz * seconds);
        return gravity * (1 + (LeastG - 1) * drop + (PeakG - 1) * impact + 3 * ReboundG * rebound);
    }

    /// <summary>The flailing of the descent and the shaking after it.</summary>
    public float JitterG(float seconds) => ReboundG * (seconds < 0 ? 0.6f * Tilt.Ease(1 + seconds / DescentSeconds) : MathF.Exp(-seconds / (1.5f * SettlingSeconds)));
}
