using System.Numerics;
using HarActors.Simulation.Homes;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation.Sensors;

/// <summary>A sensor that is on for as long as anybody triggers it and a while after, and reports only its changes.</summary>
internal abstract class Switch(float holdSeconds) : SampledSensor(RateHz, 1)
{
    protected const float RateHz = 4;

    private double _onUntil = double.NegativeInfinity;
    private bool? _wasOn;

    protected abstract bool IsTriggeredBy(Act act, double seconds);

    protected sealed override void Observe(Act act, double seconds) => _onUntil = IsTriggeredBy(act, seconds) ? seconds + holdSeconds : _onUntil;

    protected sealed override void Conclude(double seconds)
    {
        bool on = seconds <= _onUntil;
        if (on != _wasOn)
        {
            Rows.Add(seconds, on ? 1 : 0);
            _wasOn = on;
        }
    }
}

/// <summary>A passive infrared sensor. It can miss a quick passage or a small movement, and never sees a still person.</summary>
internal sealed class MotionDetector(string room, float holdSeconds, Seed seed) : Switch(holdSeconds)
{
    /// <summary>For somebody who walks.</summary>
    private const float DetectionsPerSecond = 1.2f;

    private readonly Dice _dice = new(seed);

    protected override bool IsTriggeredBy(Act act, double seconds) => act.Room == room && _dice.Chance(act.Effort * act.Effort * DetectionsPerSecond / RateHz);
}

/// <summary>On while a piece of furniture is occupied or an appliance is in use.</summary>
internal sealed class FixtureContact(string fixture) : Switch(0)
{
    protected override bool IsTriggeredBy(Act act, double seconds) => act.Fixture == fixture;
}

/// <summary>On from when somebody reaches a door until it has closed behind them.</summary>
internal sealed class DoorContact(Door door) : Switch(ClosingSeconds)
{
    private const float ReachM = 0.8f, ClosingSeconds = 1.5f;

    protected override bool IsTriggeredBy(Act act, double seconds) =>
        (act.From.PositionM == door.PositionM || act.ToM == door.PositionM) && Vector3.Distance(act.PositionAt(seconds), door.PositionM) < ReachM;
}
