using HarActors.Learning.Markov;
using HarActors.Recognition.Models;
using HarActors.Recognition.Rooms;
using HarActors.Recordings;
using HarActors.Recordings.Homes;

namespace HarActors.Recognition;

/// <summary>What every stage is built from: the model, the settings and the mode.</summary>
/// <param name="Live">Decide as the service does: with a short lag, and without a first pass over the samples.</param>
internal sealed record Pipeline(Model Model, Settings Settings, bool Live = false)
{
    public Stages Skipped { get; init; }

    public RoomMap Rooms { get; init; } = RoomMap.None;

    /// <summary>The local hour at a time on the samples' axis; null where that is not known.</summary>
    public Func<double, double>? HourOfDay { get; init; }

    public string Subject { get; init; } = "";

    /// <summary>The others whom the shared sensors may be sensing.</summary>
    public IReadOnlyList<Resident> Housemates { get; init; } = [];

    public Lag Lag => Live ? Settings.LiveLag : Settings.FileLag;

    /// <summary>The pipeline for the subject, the home and the clock of a recording.</summary>
    public Pipeline For(Recording recording) => In(Households.Join(recording)) with
    {
        Subject = recording.Subject,
        Housemates = [.. recording.Housemates.Select(housemate => new Resident(housemate.Subject, housemate.Sensors))],
    };

    public bool Uses(Stages stage) => (Skipped & stage) == 0 && !(Live && stage == Stages.FirstPass);

    private Pipeline In(Recording recording) => this with
    {
        Rooms = RoomMap.For(recording.Plan, recording.Sensors, recording.Sensors.Any(sensor => sensor.IsAmbient && Model.Choose(sensor) is not null) ? Model.Home : null),
        HourOfDay = recording.HourOfDay,
    };
}
