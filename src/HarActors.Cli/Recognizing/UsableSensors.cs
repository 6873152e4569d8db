using HarActors.Cli.Output;
using HarActors.Recognition.Models;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;

namespace HarActors.Cli.Recognizing;

/// <summary>
/// Leaves out the sensors that cannot be used, and says so. The messages name no recording, so that a data set of
/// like recordings gets each of them once.
/// </summary>
internal static class UsableSensors
{
    public static Recording For(Model model, Recording recording, Messages messages)
    {
        foreach (Sensor sensor in recording.Sensors)
        {
            if (model.Choose(sensor) is not { } choice)
            {
                messages.Warn($"The model has no expert for {Names.Of(sensor.Kind)} sensors, so they are left out.");
            }
            else if (sensor is { IsWearable: true, Placement: Placement.Unknown })
            {
                messages.Hint($"The placement of '{sensor.Id}' is unknown. Results are better with one, from {Manifest.FileName} or `har recognize --placement`.");
            }
            else if (choice.Borrowed)
            {
                string lender = choice.Expert.Role.Placement == Placement.Unknown ? "one for any placement" : $"the one for the {Names.Of(choice.Expert.Role.Placement)}";
                messages.Hint($"The model has no expert for the {Names.Of(sensor.Placement)}, so '{sensor.Id}' borrows {lender} and may be less accurate.");
            }
        }

        return recording.Keeping(sensor => model.Choose(sensor) is not null);
    }

    public static Recording ForTraining(Recording recording, Messages messages)
    {
        foreach (Sensor sensor in recording.Sensors.Where(sensor => !sensor.IsWearable))
        {
            messages.Warn($"Training does not learn from {Names.Of(sensor.Kind)} sensors, so they are left out.");
        }

        return recording.Keeping(sensor => sensor.IsWearable);
    }
}
