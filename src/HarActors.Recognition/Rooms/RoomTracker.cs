using System.Numerics.Tensors;
using HarActors.Learning;
using HarActors.Learning.Markov;
using HarActors.Recognition.Models;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Rooms;

/// <summary>A stretch of time in one room, or away, in seconds.</summary>
internal readonly record struct Stay(double Start, double End, string Room, double Confidence);

/// <summary>An HMM over the rooms and away. The room informs the activity, and the activity the room.</summary>
internal sealed class RoomTracker
{
    /// <summary>The log of how much likelier climbing is on the stairs, and less likely in the other rooms.</summary>
    private const float StairsAffinity = 1.5f;
    private const float LeastMobility = 1e-7f, StandingMobility = 3e-4f, StirredMobility = 0.2f;

    private readonly RoomMap _map;
    private readonly Activity[] _activities;
    private readonly FixedLagSmoother _smoother;
    private readonly float _evidenceScale;
    private readonly int[] _staircases, _climbs;
    private readonly float[] _likelihoods;
    private readonly List<Stay> _ended = [];
    private long _unsettled, _next = long.MinValue;
    private double _confidenceSum, _windows;
    private Stay? _open;

    public RoomTracker(Pipeline pipeline)
    {
        (_map, _activities, _evidenceScale) = (pipeline.Rooms, pipeline.Model.Activities, pipeline.Settings.EvidenceScale);
        (_smoother, _likelihoods) = (new FixedLagSmoother(_map.Chain, pipeline.Lag), new float[_map.Names.Length]);
        _climbs = [.. Enumerable.Range(0, _activities.Length).Where(c => _activities[c].Name.StartsWith("stairs", StringComparison.Ordinal))];
        _staircases = [.. Enumerable.Range(0, _map.Away).Where(room => _map.Names[room].StartsWith("stair", StringComparison.Ordinal) || _map.Names[room].EndsWith("-stairs", StringComparison.Ordinal))];
    }

    /// <summary>The chance of each room at the newest window.</summary>
    public ReadOnlySpan<float> Belief => _smoother.Belief;

    /// <summary>The stay that is still going on, as far as it is final.</summary>
    public Stay? Open => _open is { } stay ? stay with { Confidence = Math.Round(_confidenceSum / _windows, 3) } : null;

    /// <summary>Adds what the room says to the activities' log likelihoods.</summary>
    public void Inform(Span<float> activityLogs)
    {
        if (_staircases.Length > 0 && _next != long.MinValue)
        {
            float onStairs = 0, away = Belief[_map.Away];
            foreach (int room in _staircases)
            {
                onStairs += Belief[room];
            }

            foreach (int climb in _climbs)
            {
                activityLogs[climb] += MathF.Log(onStairs * MathF.Exp(StairsAffinity) + away + Math.Max(0, 1 - onStairs - away) * MathF.Exp(-StairsAffinity));
            }
        }
    }

    /// <param name="activities">The chance of each activity by the wearables alone; empty when none is usable.</param>
    /// <param name="isStirring">Some ambient sensor shows that somebody may be on the move.</param>
    public void Add(long window, ReadOnlySpan<float> roomLogs, ReadOnlySpan<float> activities, bool isStirring)
    {
        if (window != _next)
        {
            Settle(_smoother.Flush());
            _unsettled = window;
        }

        float walking = 0, lying = 0, climbing = 0;
        for (int c = 0; c < activities.Length; c++)
        {
            walking += _activities[c].Type == CoarseType.Cyclic ? activities[c] : 0;
            lying += _activities[c].Name == Activity.Lying ? activities[c] : 0;
            climbing += _climbs.Contains(c) ? activities[c] : 0;
        }

        for (int room = 0; room < _likelihoods.Length; room++)
        {
            _likelihoods[room] = _evidenceScale * (roomLogs[room] + (_staircases.Contains(room) ? StairsAffinity / 2 * climbing : 0));
        }

        LogSpace.Softmax(_likelihoods, _likelihoods);
        float mobility = activities.IsEmpty ? (isStirring ? 1 : 0) : Math.Max(walking, (1 - lying) * (isStirring ? StirredMobility : StandingMobility));
        Settle(_smoother.Push(_likelihoods, Math.Clamp(mobility, LeastMobility, 1)));
        _next = window + 1;
    }

    /// <summary>The stays that have ended since the last call.</summary>
    public Stay[] Take(bool isLast)
    {
        if (isLast)
        {
            Settle(_smoother.Flush());
            Close();
        }

        Stay[] ended = [.. _ended];
        _ended.Clear();
        return ended;
    }

    private void Settle(ReadOnlySpan<float> posteriors)
    {
        for (; !posteriors.IsEmpty; posteriors = posteriors[_likelihoods.Length..], _unsettled++)
        {
            int room = TensorPrimitives.IndexOfMax(posteriors[.._likelihoods.Length]);
            if (_open?.Room != _map.Names[room] || _open?.End != Grid.StartOf(_unsettled))
            {
                Close();
            }

            _open = new Stay(_open?.Start ?? Grid.StartOf(_unsettled), Grid.StartOf(_unsettled + 1), _map.Names[room], 0);
            (_confidenceSum, _windows) = (_confidenceSum + posteriors[room], _windows + 1);
        }
    }

    private void Close()
    {
        if (Open is { } stay)
        {
            _ended.Add(stay);
        }

        (_open, _confidenceSum, _windows) = (null, 0, 0);
    }
}
