using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Recordings.Samples;

/// <summary>Refuses, from its first samples, a file whose numbers are in other units than the format's.</summary>
internal static class InertialCheck
{
    public static void Require(SampleBlock block, string path)
    {
        double[] intervals = [.. block.Times.Zip(block.Times.Skip(1), (before, after) => after - before).Order()];
        if (intervals.Length >= 8 && intervals[intervals.Length / 4] > 0.15)
        {
            throw new InvalidDataException(FormattableString.Invariant(
                $"{path}: samples are {intervals[intervals.Length / 2]:0.###} s apart, and recognition needs 10 or more a second. Is time in seconds, and is this raw acceleration?"));
        }

        float[] lengths = [.. Enumerable.Range(0, block.Count).Select(row => new Vector3(block.Row(row)).Length()).Order()];
        if (lengths[lengths.Length / 2] is > 6 and var typical)
        {
            throw new InvalidDataException(FormattableString.Invariant(
                $"{path}: acceleration is typically {typical:0.#}, and should be about 1 g. Divide m/s² by 9.80665, or milli-g by 1000."));
        }
    }
}
