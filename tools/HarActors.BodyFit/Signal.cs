using System.Numerics;
using HarActors.Recordings;
using HarActors.Signals.Sampling;

namespace HarActors.BodyFit;

/// <summary>A wearable's acceleration, held whole.</summary>
internal sealed class Signal
{
    public Signal(Track track)
    {
        SampleBlock[] blocks = [.. track.Blocks];
        Times = [.. blocks.SelectMany(block => block.Times)];
        SamplesG = [.. blocks.SelectMany(block => Enumerable.Range(0, block.Count).Select(row => new Vector3(block.Row(row))))];
    }

    public double[] Times { get; }

    public Vector3[] SamplesG { get; }

    /// <summary>At <see cref="Bout.RateHz"/>.</summary>
    public Vector3[] Between(double start, double end) => [.. Enumerable.Range(0, (int)((end - start) * Bout.RateHz)).Select(i => At(start + (double)i / Bout.RateHz))];

    private Vector3 At(double seconds)
    {
        int found = Array.BinarySearch(Times, seconds), next = Math.Clamp(found >= 0 ? found : ~found, 1, Times.Length - 1);
        double share = (seconds - Times[next - 1]) / Math.Max(1e-9, Times[next] - Times[next - 1]);
        return Vector3.Lerp(SamplesG[next - 1], SamplesG[next], (float)Math.Clamp(share, 0, 1));
    }
}
