using HarActors.Signals.Sampling;

namespace HarActors.Signals;

/// <summary>Turns one sensor's samples into feature windows. How the samples are cut into blocks makes no difference.</summary>
internal interface ISensorStage
{
    /// <param name="horizon">No sample from before it is still to come. Infinity ends the stream.</param>
    FeatureBlock Process(SampleBlock[] blocks, double horizon);
}
