using HarActors.Recognition.Models;
using HarActors.Signals.Sampling;
using HarActors.Signals.Stepping;

namespace HarActors.Recognition.Efforts;

/// <summary>Holds each window's pace until its activity is final, and adds up those of locomotion.</summary>
internal sealed class EffortCounter(IReadOnlyList<Activity> activities)
{
    private const int SpanWindows = 20;

    private readonly Dictionary<string, bool> _isOnFoot = activities.Where(activity => activity.Type == CoarseType.Cyclic).ToDictionary(activity => activity.Name, Locomotion.IsOnFoot);
    private readonly Queue<PacedWindow> _waiting = [];
    private readonly List<Effort> _ended = [];
    private Effort? _open;
    private bool _hasPedalled;

    /// <summary>The steps that no span has taken yet. The fraction is carried on, so that rounding does not add up.</summary>
    private double _steps;

    public void Add(PacedWindow[] windows) => Array.ForEach(windows, _waiting.Enqueue);

    /// <summary>Gives this activity to every window before <paramref name="end"/> that has none yet.</summary>
    public void Settle(long end, string activity)
    {
        while (_waiting.TryPeek(out PacedWindow window) && window.Index < end)
        {
            Count(_waiting.Dequeue(), activity);
        }

        CloseBefore(end);
    }

    public Effort[] Take(bool isLast)
    {
        if (isLast)
        {
            Close();
        }

        Effort[] ended = [.. _ended];
        _ended.Clear();
        return ended;
    }

    private void Count(PacedWindow window, string activity)
    {
        CloseBefore(window.Index);
        bool isCyclic = _isOnFoot.TryGetValue(activity, out bool isOnFoot);
        Pace pace = isOnFoot && window.Pace.CadenceHz > 0 ? window.Pace : default;
        Effort open = _open ?? new Effort(Grid.StartOf(window.Index), 0, 0, 0, 0);
        _open = open with
        {
            End = Grid.StartOf(window.Index + 1),
            SteppingSeconds = open.SteppingSeconds + (pace.CadenceHz > 0 ? Grid.HopSeconds : 0),
            SteppingWindows = open.SteppingWindows | (pace.CadenceHz > 0 ? 1 << (int)(window.Index - Grid.WindowAt(open.Start)) : 0),
            EnergyIndexMps = open.EnergyIndexMps + pace.LiftMps,
            Gait = open.Gait + pace.Gait,
        };
        _steps += pace.CadenceHz * Grid.HopSeconds;
        _hasPedalled |= isCyclic && !isOnFoot;
        if ((window.Index + 1) % SpanWindows == 0)
        {
            Close();
        }
    }

    /// <summary>Ends the open span if a hole lies between it and this window.</summary>
    private void CloseBefore(long window)
    {
        if (_open?.End < Grid.StartOf(window))
        {
            Close();
        }
    }

    private void Close()
    {
        if (_open is { } open)
        {
            int steps = (int)Math.Floor(_steps + 0.5);

            // The method knows only steps, and 0 would say that a ride took no effort.
            _ended.Add(open with { Steps = steps, EnergyIndexMps = _hasPedalled && open.SteppingSeconds == 0 ? null : open.EnergyIndexMps });
            (_open, _hasPedalled, _steps) = (null, false, _steps - steps);
        }
    }
}
