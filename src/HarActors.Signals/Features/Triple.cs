using System.Numerics;
using System.Runtime.CompilerServices;

namespace HarActors.Signals.Features;

/// <summary>A vector in space for each of several windows, one window in each lane.</summary>
internal readonly record struct Triple(Vector<float> X, Vector<float> Y, Vector<float> Z)
{
    public static Triple Mean(ReadOnlySpan<Triple> series)
    {
        Triple sum = default;
        foreach (ref readonly Triple sample in series)
        {
            sum += sample;
        }

        return sum * new Vector<float>(1f / series.Length);
    }

    public static void Set(ref Triple triple, int lane, Vector3 value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)lane, (uint)Vector<float>.Count);
        ref float x = ref Unsafe.Add(ref Unsafe.As<Triple, float>(ref triple), lane);
        (x, Unsafe.Add(ref x, Vector<float>.Count), Unsafe.Add(ref x, 2 * Vector<float>.Count)) = (value.X, value.Y, value.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Dot(in Triple other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Length() => Vector.SquareRoot(Dot(this));

    public Triple Cross(in Triple other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>Of length 1, or shorter for a vector that is too short to have a direction.</summary>
    public Triple Direction() => this * (Vector<float>.One / (Length() + new Vector<float>(1e-6f)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(in Triple left, in Triple right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(in Triple left, in Triple right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(in Triple triple, Vector<float> factor) => new(triple.X * factor, triple.Y * factor, triple.Z * factor);
}
