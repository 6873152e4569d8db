using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Alerts;

/// <summary>The rule for no sign of life. It counts only time at home in which a working sensor would have shown one.</summary>
internal sealed class LifeWatch(AlertRules rules, IReadOnlyList<Sensor> sensors, List<Alert> outbox)
{
    private readonly Vigil _vigil = new(rules.NoSignOfLife.Rule, outbox);

    /// <summary>Without this, an empty home looks just like a motionless resident.</summary>
    private readonly bool _seesLeaving = sensors.Any(sensor => sensor.Senses == Sense.Exit || sensor.Kind == SensorKind.Receiver);
    private string? _lastSign;

    public void Pass(in Stretch stretch)
    {
        Signs signs = stretch.Signs;
        if (signs.StirredBy is not null)
        {
            _lastSign = signs.StirredBy;
            _vigil.Well(stretch);
        }
        else if (stretch.Hour is null || stretch.SeemsAway || !(signs.IsWorn || (signs.IsWatched && _seesLeaving && signs.Room is not null)))
        {
            _vigil.Blind(stretch);
        }
        else if (_vigil.Wrong(stretch with { IsNight = stretch.IsNight || signs.IsInBed }, rules.NoSignOfLife.After) is { } due)
        {
            _vigil.Raise(due, $"No sign of life for {Plain.Duration(due.Raised - due.Since)}.",
                (_lastSign is null ? "There has been none since the sensors started." : $"The last came from {_lastSign}.")
                + (signs.IsWorn ? " The wearable works, and has hardly moved." : " No wearable is in use, and no sensor in the home has changed.")
                + (signs.Room is null ? "" : $" Room: {signs.Room}{(signs.IsInBed ? ", in bed" : "")}."));
        }
    }
}
