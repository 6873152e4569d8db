using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Ambient;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Sensing;

internal sealed record SensorSamples(SensorId Sensor, SampleBlock Block);

/// <summary>What a home takes in at a time.</summary>
/// <param name="Horizon">
/// The deadline, in the samples' own time: nothing from before it is still awaited. Infinity ends the stream.
/// </param>
internal sealed record Slice(IReadOnlyList<SensorSamples> Samples, double Horizon)
{
    private const double SecondsAtOnce = 120, MostSecondsAtOnce = 3600;
    private const int MostBlocksOfASensor = 8;

    /// <summary>Merges a recording's tracks by time, holding only a few blocks of each.</summary>
    public static IEnumerable<Slice> Through(Recording recording)
    {
        IEnumerator<SampleBlock>[] tracks = [.. recording.Tracks.Select(track => track.Blocks.SelectMany(Shortened).GetEnumerator())];
        try
        {
            double[] next = [.. tracks.Select(NextStart)];
            double horizon = next.DefaultIfEmpty(double.PositiveInfinity).Min(), latest = double.NegativeInfinity;
            bool hasAmbient = recording.Sensors.Any(sensor => sensor.IsAmbient);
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

                // Ambient evidence lasts through a silence, which is therefore crossed in steps until it has expired.
                latest = samples.Select(taken => taken.Block.Times[^1]).Append(latest).Max();
                double following = next.DefaultIfEmpty(double.PositiveInfinity).Min(), step = horizon + MostSecondsAtOnce;
                horizon = hasAmbient && double.IsFinite(following) && step < Math.Min(following, latest + AmbientStage.ExpirySeconds) ? step : following;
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

    /// <summary>A block of events may span weeks, and all of its time would be worked out at once.</summary>
    private static IEnumerable<SampleBlock> Shortened(SampleBlock block)
    {
        for (int start = 0, end = 0; start < block.Count; start = end)
        {
            for (end = block.Times[^1] - block.Times[start] <= MostSecondsAtOnce ? block.Count : start; end < block.Count && block.Times[end] - block.Times[start] <= MostSecondsAtOnce;)
            {
                end++;
            }

            yield return end - start == block.Count ? block : block.Slice(start, end - start);
        }
    }
}
