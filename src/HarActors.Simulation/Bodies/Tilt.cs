using System.Numerics;

namespace HarActors.Simulation.Bodies;

/// <summary>Where gravity points in the body frame: its angle from upright, split between the forward and the side axis.</summary>
internal static class Tilt
{
    /// <returns>Pitch and roll, in radians.</returns>
    public static Vector2 Of(Vector3 gravity)
    {
        var level = new Vector2(gravity.X, gravity.Y);
        return level * (MathF.Atan2(level.Length(), gravity.Z) / (level.Length() + 1e-9f));
    }

    public static Vector3 Direction(Vector2 tiltRad)
    {
        float angle = tiltRad.Length();
        (float sin, float cos) = MathF.SinCos(angle);
        return new Vector3(tiltRad * (sin / (angle + 1e-9f)), cos);
    }

    /// <summary>From 0 to 1 with a gentle start and end, as limbs move.</summary>
    public static float Ease(double share)
    {
        float x = (float)Math.Clamp(share, 0, 1);
        return x * x * (3 - 2 * x);
    }
}
