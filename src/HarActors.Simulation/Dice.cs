using System.Numerics;
using HarActors.Simulation.Bodies;

namespace HarActors.Simulation;

/// <summary>A seed that branches by name, so that what one part of a simulation draws never changes another part.</summary>
internal readonly record struct Seed(ulong Value)
{
    public Seed For(string name) => name.Aggregate(this, (seed, letter) => seed.For(letter));

    public Seed For(long number) => new(new Dice(new Seed(Value ^ new Dice(new Seed((ulong)number)).Next())).Next());
}

/// <summary>Random numbers by SplitMix64. A seeded <see cref="Random"/> is too slow for millions of samples.</summary>
internal sealed class Dice(Seed seed)
{
    private ulong _state = seed.Value;

    public ulong Next()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public float Between(float least, float most) => least + (most - least) * (Next() >> 40) / (1 << 24);

    public int Below(int count) => (int)(Next() % (ulong)count);

    public bool Chance(float probability) => Between(0, 1) < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => Next())];

    public double Exponential(double mean) => -mean * Math.Log(((Next() >> 12) + 0.5) / (1L << 52));

    /// <summary>The sum of four uniform numbers: close to a standard normal one, and never beyond 3.5.</summary>
    public float Normal()
    {
        ulong bits = Next();
        return ((int)((bits & 0xFFFF) + (bits >> 16 & 0xFFFF) + (bits >> 32 & 0xFFFF) + (bits >> 48)) - 131070) * (1.7320508f / 65536);
    }

    public Vector3 NormalVector() => new(Normal(), Normal(), Normal());

    /// <summary>Within two deviations, since independent extremes of several quantities make a body that nobody has.</summary>
    public float Draw(Spread spread) => spread.Mean + spread.Deviation * Math.Clamp(Normal(), -2, 2);
}
