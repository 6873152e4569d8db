using HarActors.Recordings;
using HarActors.Signals.Wearables;

namespace HarActors.Recognition.Sensing;

/// <summary>Chooses and prepares the stage for a sensor.</summary>
internal static class SensorStages
{
    /// <summary>Makes any first pass over the track now. The stage can then be made again and again, as restarts need.</summary>
    public static Func<WearableStage> For(Track track, Pipeline pipeline)
    {
        WearableOptions options = Options(pipeline.Settings, pipeline.Skipped) with { DeviceFeatures = pipeline.Model.Choose(track.Sensor)?.UsesDeviceFrame ?? false };
        Hindsight? hindsight = pipeline.Uses(Stages.FirstPass) ? Hindsight.Learn(track.Blocks, options) : null;
        return () => new WearableStage(options, hindsight);
    }

    public static WearableOptions Options(Settings settings, Stages skipped) => new(settings.OffBodyAfter)
    {
        Calibrate = !skipped.HasFlag(Stages.Calibration),
        LearnBodyFrame = !skipped.HasFlag(Stages.BodyFrame),
        JudgeHealth = !skipped.HasFlag(Stages.Health),
    };
}
