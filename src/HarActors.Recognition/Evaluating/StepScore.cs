using System.Text.Json.Serialization;
using HarActors.Recognition.Efforts;
using HarActors.Recognition.Models;
using HarActors.Recognition.Training;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Evaluating;

/// <summary>How far counts are from the truth, and how many steps are counted where none can be.</summary>
/// <param name="Recordings">Those whose true count is known and above 0.</param>
/// <param name="RestSeconds">Labelled sitting and lying while a wearable was usable.</param>
internal sealed record StepScore(int Recordings, [property: JsonIgnore] double Errors, double RestSeconds, double RestSteps)
{
    public double? MeanErrorPercent => Recordings == 0 ? null : Math.Round(100 * Errors / Recordings, 2);

    public double? RestStepsPerHour => RestSeconds == 0 ? null : Math.Round(3600 * RestSteps / RestSeconds, 1);

    public static StepScore operator +(StepScore left, StepScore right) =>
        new(left.Recordings + right.Recordings, left.Errors + right.Errors, left.RestSeconds + right.RestSeconds, Math.Round(left.RestSteps + right.RestSteps, 2));

    /// <summary>Null where the recording has no wearable, or no truth that bears on steps.</summary>
    public static StepScore? Of(LabelledRecording truth, IReadOnlyList<Effort> efforts)
    {
        (double restSeconds, double restSteps) = (0, 0);
        foreach (Effort effort in efforts)
        {
            for (long first = Grid.WindowAt(effort.Start), window = first; Grid.StartOf(window) < effort.End; window++)
            {
                if (truth.Labels.NameAt(Grid.CentreOf(window)) is Activity.Sitting or Activity.Lying)
                {
                    restSeconds += Grid.HopSeconds;
                    restSteps += (effort.SteppingWindows >> (int)(window - first) & 1) == 1 ? effort.Steps * Grid.HopSeconds / effort.SteppingSeconds : 0;
                }
            }
        }

        bool isCounted = truth.Steps > 0 && truth.Recording.Sensors.Any(sensor => sensor.IsWearable);
        double error = isCounted ? Math.Abs(efforts.Sum(effort => (long)effort.Steps) / truth.Steps - 1) : 0;
        return isCounted || restSeconds > 0 ? new StepScore(isCounted ? 1 : 0, error, restSeconds, Math.Round(restSteps, 2)) : null;
    }
}
