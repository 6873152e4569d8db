using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Sensing;

internal sealed record SensorSamples(SensorId Sensor, SampleBlock Block);

/// <summary>What a home takes in at a time.</summary>
/// <param name="Horizon">
/// The deadline, in the samples' own time: nothing from before it is still awaited. Infinity ends the stream.
/// </param>
internal sealed record Slice(IReadOnlyList<SensorSamples> Samples, double Horizon)
{
    private const double SecondsAtOnce = 120;
    private const int MostBlocksOfASensor = 8;

    /// <summary>Merges a recording's tracks by time, holding only a few blocks of each.</summary>
    public static IEnumerable<Slice> Through(Recording recording)
    {
        IEnumerator<SampleBlock>[] tracks = [.. recording.Tracks.Select(track => track.Blocks.Where(block => block.Count > 0).GetEnumerator())];
        try
        {
            double[] next = [.. tracks.Select(NextStart)];
            double horizon = next.DefaultIfEmpty(double.PositiveInfinity).Min();
            do
            {
                List<SensorSamples> samples = [];
                for (int i = 0; i < tracks.Length; i++)
                {
                    for (int taken = 0; taken < MostBlocksOfASensor && next[i] < horizon + SecondsAtOnce; taken++)
                    {
                        samples.Add(new SensorSamples(recording.Tracks[i].Sensor.Id, tracks[i].Current));
                        next[i] = NextStart(tracks[i]);
                    }
                }

                horizon = next.DefaultIfEmpty(double.PositiveInfinity).Min();
                yield return new Slice(samples, horizon);
            }
            while (double.IsFinite(horizon));
        }
        finally
        {
            Array.ForEach(tracks, track => track.Dispose());
        }

        static double NextStart(IEnumerator<SampleBlock> track) => track.MoveNext() ? track.Current.Times[0] : double.PositiveInfinity;
    }

    public SampleBlock[] SamplesOf(SensorId sensor) => [.. Samples.Where(samples => samples.Sensor == sensor).Select(samples => samples.Block)];
}
