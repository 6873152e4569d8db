using System.Numerics;

namespace HarActors.Signals.Framing;

/// <summary>How a device sits on its wearer, and how they usually walk. The directions are unit vectors in the device's axes.</summary>
/// <param name="Up">The mean acceleration while walking.</param>
/// <param name="Forward">The horizontal direction that swings with the vertical jerk. Its sign is the same for everybody.</param>
/// <param name="BounceG">The spread of the vertical acceleration while walking.</param>
/// <param name="SwayG">The same for the horizontal acceleration.</param>
/// <param name="StrideSeconds">The time after which the walk repeats itself.</param>
internal readonly record struct BodyFrame(Vector3 Up, Vector3 Forward, float BounceG, float SwayG, float StrideSeconds)
{
    /// <summary>All NaN, so that every feature which needs a frame is missing.</summary>
    public static BodyFrame Unknown { get; } = new(Vector3.NaN, Vector3.NaN, float.NaN, float.NaN, float.NaN);

    public bool IsKnown => !float.IsNaN(Up.X);
}
