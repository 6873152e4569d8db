using System.Numerics.Tensors;
using HarActors.Recognition.Classifying;
using HarActors.Recognition.Fusing;
using HarActors.Recognition.Rooms;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Alerts;

/// <summary>Takes the <see cref="Signs"/> from each window that is fused, and keeps their changes for the alert stage.</summary>
internal sealed class SignsReader(RoomMap map, WearableWitness[] wearables, Surroundings surroundings, RoomTracker rooms)
{
    /// <summary>Above the noise of a poor accelerometer, and below turning over in bed.</summary>
    private const float LifeG = 0.03f;
    private const float LeastBelief = 0.6f;

    private readonly bool[] _isBed = [.. surroundings.Witnesses.Select(witness => CommonSense.IsBed(witness.Sensor))];
    private readonly List<SignsChange> _changes = [];
    private Signs _last;

    public void Read(long window)
    {
        (string? stirredBy, bool isWorn, bool isSensed, bool isWatched, bool isInBed) = (null, false, false, false, false);
        foreach (WearableWitness witness in wearables)
        {
            isWorn |= witness.IsUsable;
            stirredBy ??= witness.IsUsable && witness.Queue.Window.MovementG >= LifeG ? witness.Sensor.Id.Value : null;
        }

        for (int i = 0; i < _isBed.Length; i++)
        {
            if (surroundings.Witnesses[i] is { Speaks: true } witness)
            {
                // A receiver hears a wearable, whether or not anybody is wearing it.
                bool isShared = witness.Sensor.IsShared;
                isSensed |= isShared || (witness.Held.IsActive && wearables.Length == 0);
                isWatched |= witness.Sensor.Kind is SensorKind.Presence or SensorKind.Blob;
                isInBed |= _isBed[i] && witness.Held.IsActive;
                stirredBy ??= isShared && witness.Held.Since == window ? witness.Sensor.Id.Value : null;
            }
        }

        string? room = surroundings.HasEvidence && TensorPrimitives.IndexOfMax(rooms.Belief) is var likeliest && rooms.Belief[likeliest] >= LeastBelief ? map.Names[likeliest] : null;
        Note(window, new Signs { StirredBy = stirredBy, Room = room, IsWorn = isWorn, IsSensed = isSensed || isWorn, IsWatched = isWatched, IsInBed = isInBed });
    }

    /// <summary>No sensor has anything to say from this window on.</summary>
    public void Skip(long window) => Note(window, default);

    public SignsChange[] Take()
    {
        SignsChange[] taken = [.. _changes];
        _changes.Clear();
        return taken;
    }

    private void Note(long window, Signs signs)
    {
        if (signs != _last)
        {
            _changes.Add(new SignsChange(Grid.StartOf(window), _last = signs));
        }
    }
}
