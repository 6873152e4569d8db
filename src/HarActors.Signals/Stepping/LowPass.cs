using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Stepping;

/// <summary>A tenth-order Butterworth low-pass at 3 Hz for samples on the grid, in second-order sections.</summary>
internal sealed class LowPass
{
    /// <summary>The group delay at the frequencies of walking, to the nearest sample.</summary>
    public const int DelaySamples = 9;

    private const int Order = 10;
    private const double CutoffHz = 3;

    private static readonly Section[] Sections = [.. Enumerable.Range(0, Order / 2).Select(Design)];

    private readonly (Vector3 First, Vector3 Second)[] _delays;

    /// <summary>Starts as if the input had always had this value, so that gravity does not make it ring.</summary>
    public LowPass(Vector3 steady) => _delays = [.. Sections.Select(section => ((1 - section.Gain) * steady, (section.Gain - section.A2) * steady))];

    public Vector3 Next(Vector3 value)
    {
        for (int i = 0; i < Sections.Length; i++)
        {
            (float gain, float a1, float a2) = Sections[i];
            Vector3 input = gain * value;
            value = input + _delays[i].First;
            _delays[i] = (2 * input - a1 * value + _delays[i].Second, input - a2 * value);
        }

        return value;
    }

    /// <summary>The bilinear transform of one pair of poles.</summary>
    private static Section Design(int pair)
    {
        double warped = Math.Tan(Math.PI * CutoffHz / Grid.RateHz), squared = warped * warped;
        double damping = 2 * warped * Math.Cos(Math.PI * (2 * pair + 1) / (2 * Order)), scale = 1 + damping + squared;
        return new Section((float)(squared / scale), (float)(2 * (squared - 1) / scale), (float)((1 - damping + squared) / scale));
    }

    private readonly record struct Section(float Gain, float A1, float A2);
}
