using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Features;

/// <summary>One signal over the excerpt, such as the vertical acceleration, for a window in each lane.</summary>
internal sealed class Channel
{
    /// <summary>About the noise of a good accelerometer, in g.</summary>
    public const float Noise = 0.002f;

    private const float PerSample = 1f / Excerpt.CoreLength;

    /// <summary>After <see cref="Describe"/>, standardised by the mean and spread of the core.</summary>
    public Vector<float>[] Values { get; } = new Vector<float>[Excerpt.Length];

    public Vector<float> Spread { get; private set; }

    public ReadOnlySpan<Vector<float>> Core => Values.AsSpan(Excerpt.CoreStart, Excerpt.CoreLength);

    public Channel Project(ReadOnlySpan<Triple> series, in Triple direction)
    {
        for (int i = 0; i < Values.Length; i++)
        {
            Values[i] = series[i].Dot(direction);
        }

        return this;
    }

    /// <summary>Adds the core's mean, spread, shape and spectrum.</summary>
    public void Describe(FeatureColumns columns)
    {
        columns.Add(Standardize());
        columns.AddLog(Spread, 0);
        Vector<float> cubes = default, fourths = default, stepSquares = default, stepCubes = default, least = default, most = default;
        Vector<float> previous = Values[Excerpt.CoreStart - 1];
        foreach (Vector<float> value in Core)
        {
            Vector<float> square = value * value, step = value - previous;
            cubes += square * value;
            fourths += square * square;
            stepSquares += step * step;
            stepCubes += step * step * step;
            least = Vector.MinNative(least, value);
            most = Vector.MaxNative(most, value);
            previous = value;
        }

        Vector<float> roughness = Vector.SquareRoot(stepSquares * PerSample) + new Vector<float>(0.01f);
        columns.Add(cubes * PerSample);
        columns.AddLog(fourths * PerSample, 0.5f);
        columns.Add(roughness);
        columns.Add(stepCubes * PerSample / (roughness * roughness * roughness));

        // Native minima may drop a NaN, which the spread brings back.
        columns.Add(least + Spread * 0);
        columns.Add(most + Spread * 0);
        Spectrum.AddBands(Core, columns);
    }

    /// <summary>The mean product with another channel that is read this many samples later.</summary>
    public Vector<float> Correlation(Channel other, int lag)
    {
        ReadOnlySpan<Vector<float>> own = Core, later = other.Values.AsSpan(Excerpt.CoreStart + lag, Excerpt.CoreLength);
        Vector<float> even = default, odd = default;
        for (int i = 0; i < own.Length; i += 2)
        {
            even += own[i] * later[i];
            odd += own[i + 1] * later[i + 1];
        }

        return (even + odd) * PerSample;
    }

    /// <summary>The same with the other's square, which is blind to its sign.</summary>
    public Vector<float> CorrelationWithPower(Channel other, int lag)
    {
        ReadOnlySpan<Vector<float>> own = Core, later = other.Values.AsSpan(Excerpt.CoreStart + lag, Excerpt.CoreLength);
        Vector<float> sum = default;
        for (int i = 0; i < own.Length; i++)
        {
            sum += own[i] * later[i] * later[i];
        }

        return sum * PerSample;
    }

    private Vector<float> Standardize()
    {
        Vector<float> mean = default, squares = default;
        foreach (Vector<float> value in Core)
        {
            mean += value;
        }

        mean *= PerSample;
        foreach (Vector<float> value in Core)
        {
            squares += (value - mean) * (value - mean);
        }

        Spread = Vector.SquareRoot(squares * PerSample + new Vector<float>(Noise * Noise));
        Vector<float> scale = Vector<float>.One / Spread, limit = new(8);
        foreach (ref Vector<float> value in Values.AsSpan())
        {
            value = Vector.Clamp((value - mean) * scale, -limit, limit);
        }

        return mean;
    }
}
