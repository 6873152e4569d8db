namespace HarActors.Recognition.Training;

internal sealed record TrainingOptions
{
    public int Seed { get; init; }

    /// <summary>For devices that training never saw: pools like placements, and learns nothing from the devices' own axes.</summary>
    public bool Portable { get; init; }

    /// <summary>Sensor stages that the model must do without.</summary>
    public Stages Skipped { get; init; }
}
