using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Features;

/// <summary>Band powers under a Hann taper. Only the bins up to 9 Hz are needed, so a folded direct transform beats an FFT.</summary>
internal static class Spectrum
{
    private const int Half = Excerpt.CoreLength / 2, Bins = 24;

    private static readonly float[] Cosines = Table(Math.Cos), Sines = Table(Math.Sin);

    /// <summary>The last bin of each band. Bins are 0.375 Hz apart.</summary>
    private static ReadOnlySpan<int> BandEnds => [1, 2, 3, 4, 5, 6, 8, 11, 16, Bins];

    /// <summary>Adds the log of each band's power. For a steady signal of unit spread the powers add up to about 1.</summary>
    public static void AddBands(ReadOnlySpan<Vector<float>> core, FeatureColumns columns)
    {
        Span<Vector<float>> even = stackalloc Vector<float>[Half], odd = stackalloc Vector<float>[Half], power = stackalloc Vector<float>[Bins];
        for (int i = 0; i < Half; i++)
        {
            even[i] = core[Half + i] + core[Half - 1 - i];
            odd[i] = core[Half + i] - core[Half - 1 - i];
        }

        for (int bin = 0; bin < Bins; bin += 2)
        {
            ReadOnlySpan<float> cosines = Cosines.AsSpan(bin * Half, 2 * Half), sines = Sines.AsSpan(bin * Half, 2 * Half);
            Vector<float> real = default, imaginary = default, nextReal = default, nextImaginary = default;
            for (int i = 0; i < Half; i++)
            {
                real += even[i] * cosines[i];
                imaginary += odd[i] * sines[i];
                nextReal += even[i] * cosines[Half + i];
                nextImaginary += odd[i] * sines[Half + i];
            }

            power[bin] = real * real + imaginary * imaginary;
            power[bin + 1] = nextReal * nextReal + nextImaginary * nextImaginary;
        }

        int next = 0;
        foreach (int end in BandEnds)
        {
            Vector<float> band = default;
            while (next < end)
            {
                band += power[next++];
            }

            columns.AddLog(band, 0.003f);
        }
    }

    private static float[] Table(Func<double, double> wave) =>
    [
        .. from bin in Enumerable.Range(1, Bins)
           from i in Enumerable.Range(0, Half)
           let phase = Math.PI * (i + 0.5) / Half
           select (float)(wave(bin * phase) * (1 + Math.Cos(phase)) / Math.Sqrt(3) / Half),
    ];
}
