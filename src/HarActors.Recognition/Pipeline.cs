using HarActors.Learning.Markov;
using HarActors.Recognition.Models;
using HarActors.Recognition.Rooms;
using HarActors.Recordings;

namespace HarActors.Recognition;

/// <summary>What every stage is built from: the model, the settings and the mode.</summary>
/// <param name="Live">Decide as the service does: with a short lag, and without a first pass over the samples.</param>
internal sealed record Pipeline(Model Model, Settings Settings, bool Live = false)
{
    public Stages Skipped { get; init; }

    public RoomMap Rooms { get; init; } = RoomMap.None;

    /// <summary>The local hour at a time on the samples' axis; null where that is not known.</summary>
    public Func<double, double>? HourOfDay { get; init; }

    public Lag Lag => Live ? Settings.LiveLag : Settings.FileLag;

    /// <summary>The pipeline for the home and the clock of a recording.</summary>
    public Pipeline For(Recording recording) => this with
    {
        Rooms = RoomMap.For(recording.Plan, recording.Sensors, recording.Sensors.Any(sensor => sensor.IsAmbient && Model.Choose(sensor) is not null) ? Model.Home : null),
        HourOfDay = recording.HourOfDay,
    };

    public bool Uses(Stages stage) => (Skipped & stage) == 0 && !(Live && stage == Stages.FirstPass);
}
