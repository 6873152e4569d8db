using HarActors.Learning;
using HarActors.Recognition.Fusing;
using HarActors.Recognition.Models;
using HarActors.Signals.Health;
using HarActors.Signals.Impacts;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Falls;

/// <summary>
/// Makes one event of the jolts that a subject's wearables feel within a few seconds. It takes their weighted mean in
/// log odds, adds what follows, and raises a fall at most 8 s after the impact.
/// </summary>
internal sealed class FallDetector(Pipeline pipeline, WearableWitness[] wearables, Surroundings surroundings)
{
    /// <summary>A jolt is known 3.6 s after its impact, and then waits this long for what follows.</summary>
    private const int FollowingWindows = 8, TumbleWindows = 5;
    private const float LeastLogOdds = -4;

    /// <summary>An arm knocks against things all day, far more often than any training set shows.</summary>
    private const float ArmAlone = -1;

    /// <summary>Whatever is felt this soon after a fall is part of it.</summary>
    private const double SameFallSeconds = 10;

    /// <summary>A device that has lain still for a minute may be on a table, so its calm proves nothing.</summary>
    private const int IdleWindows = 120;

    private readonly float[] _weights = [.. wearables.Select(witness => pipeline.Model.FallExpertFor(witness.Sensor) is null ? 0 : witness.Part switch { BodyPart.Trunk => 1, BodyPart.Leg => 0.6f, _ => 0.3f })];
    private readonly Jolt?[] _jolts = new Jolt?[wearables.Length];
    private readonly long[] _lastUsable = [.. wearables.Select(_ => long.MinValue)];
    private readonly bool[] _absent = new bool[wearables.Length];
    private readonly List<Fall> _raised = [];
    private Aftermath? _aftermath;
    private Jolt _strongest;
    private long _due;
    private double _quietUntil = double.NegativeInfinity;

    /// <param name="evidence">Null when no sensor says anything about the activity.</param>
    public void Add(long window, FusedEvidence? evidence)
    {
        for (int i = 0; i < wearables.Length; i++)
        {
            // A device that turns right over seems for a moment to have no gravity.
            _lastUsable[i] = wearables[i].IsUsable ? window : _lastUsable[i];
            bool isHeard = wearables[i].IsUsable || (wearables[i].Health == SensorHealth.Implausible && _lastUsable[i] >= window - TumbleWindows);
            if (isHeard && wearables[i].Queue.Window.Jolt is { } jolt && jolt.Seconds >= _quietUntil)
            {
                Feel(i, jolt, window);
            }
        }

        if (_aftermath is not null)
        {
            for (int i = 0; i < wearables.Length; i++)
            {
                _absent[i] |= !wearables[i].IsUsable || wearables[i].Queue.Window.MotionlessWindows >= IdleWindows;
            }

            _aftermath.Add(evidence, wearables, surroundings);
            PassTo(window + 1);
        }
    }

    /// <summary>Decides an open event whose time has come, as it also does in a gap: the fall may have broken the device.</summary>
    public void PassTo(long window)
    {
        if (_aftermath is null || window < _due)
        {
            return;
        }

        float sum = 0, total = 0;
        for (int i = 0; i < wearables.Length; i++)
        {
            float weight = _jolts[i] is null && _absent[i] ? 0 : _weights[i];
            (sum, total) = (sum + weight * (_jolts[i]?.LogOdds ?? LeastLogOdds), total + weight);
        }

        double logOdds = sum / total + _aftermath.LogOdds + (total < 0.5f ? ArmAlone : 0), at = Math.Round(_strongest.Seconds, 1);
        if (LogSpace.Logistic(logOdds) >= pipeline.Settings.FallThreshold)
        {
            _raised.Add(new Fall(at - 1, at + 1, Math.Round(LogSpace.Logistic(logOdds), 3), Grid.CentreOf(_due - 1) + (double)Excerpt.After / Grid.RateHz,
                [.. wearables.Where((_, i) => _jolts[i]?.LogOdds > 0).Select(witness => witness.Sensor.Id)]));
            _quietUntil = at + SameFallSeconds;
        }

        _aftermath = null;
    }

    public Fall[] Take()
    {
        Fall[] raised = [.. _raised];
        _raised.Clear();
        return raised;
    }

    private void Feel(int sensor, Jolt jolt, long window)
    {
        if (jolt.LogOdds <= LeastLogOdds)
        {
            return;
        }

        // A stumble may come first, and must not use up the time of the fall that it leads to.
        if (_aftermath is null || (_strongest.LogOdds < 0 && jolt.LogOdds > _strongest.LogOdds && jolt.Seconds > _strongest.Seconds + 1.5))
        {
            (_aftermath, _strongest, _due) = (new Aftermath(pipeline.Model.Activities), jolt, window + FollowingWindows);
            Array.Clear(_jolts);
            Array.Clear(_absent);
        }

        _strongest = jolt.LogOdds > _strongest.LogOdds ? jolt : _strongest;
        _jolts[sensor] = _jolts[sensor]?.LogOdds > jolt.LogOdds ? _jolts[sensor] : jolt;
    }
}
