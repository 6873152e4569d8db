using System.Numerics;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Simulation.Bodies;
using static HarActors.BodyFit.Statistics;

namespace HarActors.BodyFit;

/// <summary>Measures SisFall's falls from walking, at the waist.</summary>
internal static class FallFit
{
    /// <summary>Slips forward, backward and sideways, a trip, and a faint.</summary>
    private static readonly string[] Trials = ["F01", "F02", "F03", "F04", "F06"];

    private sealed record Fall(float DescentSeconds, float LeastG, float PeakG, float ImpactSeconds, float ReboundG);

    public static FallModel Of(string folder)
    {
        Fall[] falls = [.. RecordingFinder.Find(folder).Where(path => Trials.Contains(Path.GetFileName(path).Split('-')[0]))
            .Select(path => Measure(new Signal(RecordingFinder.Open(path, Placement.Waist, Console.Error.WriteLine).Tracks[0]))).OfType<Fall>()];
        return new FallModel(
            Over(fall => fall.DescentSeconds), Over(fall => fall.LeastG), Over(fall => MathF.Log(fall.PeakG)),
            Over(fall => fall.ImpactSeconds), Over(fall => fall.ReboundG));

        Spread Over(Func<Fall, float> value) => SpreadOf(falls.Select(value));
    }

    private static Fall? Measure(Signal signal)
    {
        Vector3[] samples = signal.SamplesG;
        float[] lengths = [.. samples.Select(sample => sample.Length())];
        int peak = Array.IndexOf(lengths, lengths.Max()), second = (int)Math.Round((samples.Length - 1) / (signal.Times[^1] - signal.Times[0]));
        if (peak < 2 * second || peak + 2 * second > samples.Length)
        {
            return null;
        }

        float[] before = lengths[(peak - second)..peak];

        // The descent is the stretch before the impact over which the body gains the most speed.
        int descent = Enumerable.Range(1, second).MaxBy(count => before[^count..].Sum(length => 1 - length));
        return new Fall(
            (float)descent / second,
            before.Min(),
            lengths[peak],
            (float)lengths[(peak - second / 5)..(peak + second / 5)].Count(length => length > (1 + lengths[peak]) / 2) / second,
            Movement(samples[(peak + second / 10)..(peak + second * 6 / 10)]));
    }
}
