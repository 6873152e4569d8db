using HarActors.Recognition.Classifying;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Signals;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Tests.Fusing;

/// <summary>What a sensor's classifier says over time, written out so that fusion can be tested without a network.</summary>
internal sealed class Testimony(Placement placement)
{
    private static readonly Activity[] Activities = Untrained.Model().Activities;

    private readonly List<(SensorWindow Window, float[] Logs)> _rows = [];
    private readonly Random _random = new((int)placement);
    private long _next;

    public Sensor Sensor { get; } = new(new SensorId(placement.ToString()), SensorKind.Inertial, placement);

    /// <param name="strength">The log of how much likelier it finds this activity than the others, give or take some noise.</param>
    public Testimony Says(string activity, double seconds, float strength = 6, SensorHealth health = SensorHealth.Working, bool motionless = false)
    {
        for (int i = 0; i < seconds / Grid.HopSeconds; i++)
        {
            _rows.Add((new SensorWindow(_next++, health, 1, motionless ? 0 : 0.2f, motionless ? i + 1 : 0),
                [.. Activities.Select(each => (each.Name == activity ? 0 : -strength) + 0.5f * _random.NextSingle())]));
        }

        return this;
    }

    public Testimony IsSilent(double seconds)
    {
        _next += Grid.WindowAt(seconds);
        return this;
    }

    /// <summary>The windows from one time up to another, after which it has nothing more to say about them.</summary>
    public EvidenceBlock Between(double from, double to)
    {
        var rows = _rows.Where(row => row.Window.Index >= Grid.WindowAt(from) && row.Window.Index < Grid.WindowAt(to)).ToList();
        return new EvidenceBlock(Sensor.Id, [.. rows.Select(row => row.Window)], [.. rows.SelectMany(row => row.Logs)], Grid.WindowAt(to));
    }
}
