using HarActors.Recognition;
using HarActors.Recognition.Sensing;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals;

namespace HarActors.Actors.Homes;

/// <param name="NewStage">Called for the first start and for every restart.</param>
internal sealed record SensorPlan(Sensor Sensor, Func<ISensorStage> NewStage);

/// <summary>Everything that a home's actors are built from.</summary>
internal sealed record HomePlan(Pipeline Pipeline, IReadOnlyList<SensorPlan> Sensors)
{
    /// <summary>Makes the first pass over each track, unless the pipeline is live.</summary>
    public static async Task<HomePlan> ForAsync(Recording recording, Pipeline pipeline)
    {
        pipeline = pipeline.For(recording);
        return new(pipeline, await Task.WhenAll(recording.Tracks.Select(track => Task.Run(() => new SensorPlan(track.Sensor, SensorStages.For(track, pipeline))))));
    }
}
