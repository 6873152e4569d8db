using HarActors.Recognition.Fusing;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Alerts;

/// <summary>The rules for a faulty sensor, and for a subject with none that works.</summary>
internal sealed class SensorWatch(AlertRules rules, Sensor[] sensors, bool hasExit, List<Alert> outbox)
{
    private readonly SensorHealth[] _health = new SensorHealth[sensors.Length];
    private readonly Vigil _none = new(rules.NoWorkingSensor.Rule, outbox);

    /// <summary>The fault of an only sensor would be the same news twice.</summary>
    private readonly Vigil[] _faults = sensors.Length == 1 && rules.NoWorkingSensor.Rule.IsEnabled ? [] : [.. sensors.Select(sensor => new Vigil(rules.SensorFault.Rule, outbox, sensor.Id.Value))];

    public void Change(HealthChange change) => _health[Array.FindIndex(sensors, sensor => sensor.Id == change.Sensor)] = change.Health;

    public void Pass(in Stretch stretch)
    {
        for (int i = 0; i < _faults.Length; i++)
        {
            if (_health[i].IsUsable)
            {
                _faults[i].Well(stretch);
            }
            else if (_health[i] == SensorHealth.Silent && stretch.SeemsAway && hasExit)
            {
                // Its wearer has taken it out of range.
                _faults[i].Blind(stretch);
            }
            else if (_faults[i].Wrong(stretch, _health[i] is SensorHealth.Silent or SensorHealth.OffBody ? rules.SensorFault.UnusedAfter : rules.SensorFault.After) is { } due)
            {
                _faults[i].Raise(due, $"The sensor {sensors[i].Id} {Symptom(_health[i])}.", $"It has been of no use for {Plain.Duration(due.Raised - due.Since)}, and is now {_health[i].Name}.");
            }
        }

        bool isOffBody = Array.IndexOf(_health, SensorHealth.OffBody) >= 0;
        if (stretch.Signs.IsSensed)
        {
            _none.Well(stretch);
        }
        else if (_none.Wrong(stretch, isOffBody ? rules.NoWorkingSensor.NotWornAfter : rules.NoWorkingSensor.After) is { } due)
        {
            _none.Raise(due, $"No sensor has worked for {Plain.Duration(due.Raised - due.Since)}, so a fall would go unnoticed.",
                string.Join(" ", sensors.Select((sensor, i) => $"{sensor.Id} {Symptom(_health[i])}.")));
        }
    }

    private static string Symptom(SensorHealth health) => health switch
    {
        SensorHealth.Stuck => "is stuck on one value",
        SensorHealth.Implausible => "sends values that no body produces",
        SensorHealth.OffBody => "lies quite still: it is not worn, or its wearer is not moving",
        SensorHealth.Crashed => "cannot be processed",
        _ => "sends nothing",
    };
}
