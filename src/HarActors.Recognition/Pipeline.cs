using HarActors.Learning.Markov;
using HarActors.Recognition.Models;

namespace HarActors.Recognition;

/// <summary>What every stage is built from: the model, the settings and the mode.</summary>
/// <param name="Live">Decide as the service does: with a short lag, and without a first pass over the samples.</param>
internal sealed record Pipeline(Model Model, Settings Settings, bool Live = false)
{
    public Stages Skipped { get; init; }

    public Lag Lag => Live ? Settings.LiveLag : Settings.FileLag;

    public bool Uses(Stages stage) => (Skipped & stage) == 0 && !(Live && stage == Stages.FirstPass);
}
