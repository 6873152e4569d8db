using HarActors.Recognition.Fusing;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Stepping;

namespace HarActors.Recognition.Efforts;

internal readonly record struct PacedWindow(long Index, Pace Pace);

/// <summary>Lets one wearable speak for each window, so that a step counts once however many felt it.</summary>
internal sealed class Pacesetter(IEnumerable<WearableWitness> wearables)
{
    /// <summary>Best first: the trunk rises and falls with the body's weight, and a wrist has business of its own.</summary>
    private static readonly Placement[] Ranks = [Placement.Waist, Placement.Pocket, Placement.Ankle, Placement.Unknown, Placement.Wrist];

    private readonly WearableWitness[] _ranked =
    [
        .. wearables.OrderBy(witness => Array.IndexOf(Ranks, Placements.GroupOf(witness.Sensor.Placement)))
            .ThenBy(witness => witness.Sensor.Placement).ThenBy(witness => witness.Sensor.Id.Value, StringComparer.Ordinal),
    ];

    private readonly List<PacedWindow> _windows = [];

    /// <summary>Call it once the wearables' health in this window is judged.</summary>
    public void Listen(long window)
    {
        // A device that was just put down still passes for worn, so one that moves comes before it.
        if ((Array.Find(_ranked, witness => witness.IsUsable && witness.Queue.Window.MotionlessWindows == 0) ?? Array.Find(_ranked, witness => witness.IsUsable)) is { } speaker)
        {
            _windows.Add(new PacedWindow(window, speaker.Queue.Window.Pace));
        }
    }

    public PacedWindow[] Take()
    {
        PacedWindow[] windows = [.. _windows];
        _windows.Clear();
        return windows;
    }
}
