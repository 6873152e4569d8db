using HarActors.Recordings;
using HarActors.Signals.Wearables;

namespace HarActors.Recognition.Sensing;

/// <summary>Chooses and prepares the stage for a sensor.</summary>
internal static class SensorStages
{
    /// <summary>Makes any first pass over the track now. The stage can then be made again and again, as restarts need.</summary>
    public static Func<WearableStage> For(Track track, Pipeline pipeline)
    {
        var options = new WearableOptions(pipeline.Settings.OffBodyAfter)
        {
            DeviceFeatures = pipeline.Model.Choose(track.Sensor)?.UsesDeviceFrame ?? false,
            Calibrate = pipeline.Uses(Stages.Calibration),
            LearnBodyFrame = pipeline.Uses(Stages.BodyFrame),
            JudgeHealth = pipeline.Uses(Stages.Health),
        };
        Hindsight? hindsight = pipeline.Uses(Stages.FirstPass) ? Hindsight.Learn(track.Blocks, options) : null;
        return () => new WearableStage(options, hindsight);
    }
}
