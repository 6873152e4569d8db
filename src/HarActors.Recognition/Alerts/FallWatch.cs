using HarActors.Recognition.Falls;
using HarActors.Recognition.Models;

namespace HarActors.Recognition.Alerts;

/// <summary>The rules for a fall and for a long lie after it. Both clear when the subject is on their feet again.</summary>
internal sealed class FallWatch(AlertRules rules, Model model, List<Alert> outbox)
{
    /// <summary>A few steps to the nearest chair prove more than as long upright, which may be kneeling.</summary>
    private const double WalkingWeight = 4;

    private readonly HashSet<string> _upright = [Activity.Standing, .. model.Activities.Where(activity => activity.Type == CoarseType.Cyclic).Select(activity => activity.Name)];
    private readonly List<Alert> _open = [];
    private double? _downSince;
    private double _upSeconds, _lyingSeconds, _blindSeconds;
    private bool _isLongLie;

    /// <summary>Raises the alert at once, although the bouts have not come this far.</summary>
    public void Announce(Fall fall)
    {
        if (rules.Fall.IsEnabled)
        {
            outbox.Add(AlertOf(fall));
        }
    }

    /// <summary>The bouts have reached a fall that was announced.</summary>
    public void Follow(Fall fall)
    {
        (_downSince, _upSeconds) = (_downSince ?? fall.Start, 0);
        if (rules.Fall.IsEnabled)
        {
            _open.Add(AlertOf(fall));
        }
    }

    public void Pass(in Stretch stretch)
    {
        if (_downSince is not { } since)
        {
            return;
        }

        if (_upright.Contains(stretch.Activity))
        {
            Rise(stretch);
            return;
        }

        (Rule rule, double afterSeconds) = rules.LongLie;
        double due = Math.Max(stretch.Start, since + afterSeconds), seconds = Math.Min(due, stretch.End) - stretch.Start;
        _upSeconds = Math.Max(0, _upSeconds - stretch.Seconds);
        _lyingSeconds += stretch.Activity == Activity.Lying ? seconds : 0;
        _blindSeconds += stretch.Activity is Activity.Unknown or Activity.NotWorn ? seconds : 0;
        if (rule.IsEnabled && !_isLongLie && due <= stretch.End)
        {
            // A fall can break the sensor, so here silence is no reason to keep quiet.
            string room = stretch.Signs.Room is { } name ? $" Room: {name}." : "", blind = _blindSeconds > 0 ? $", and no evidence for {Plain.Duration(_blindSeconds)}" : "";
            _open.Add(new Alert(rule.Name, rule.Severity, since, due, $"Not seen to get up in the {Plain.Duration(due - since)} since a fall.", $"Lying for {Plain.Duration(_lyingSeconds)}{blind}.{room}"));
            outbox.Add(_open[^1]);
            _isLongLie = true;
        }
    }

    private void Rise(in Stretch stretch)
    {
        double weight = stretch.Activity == Activity.Standing ? 1 : WalkingWeight, up = stretch.Start + (rules.Fall.ClearSeconds - _upSeconds) / weight;
        _upSeconds += weight * stretch.Seconds;
        if (up <= stretch.End)
        {
            outbox.AddRange(_open.Select(alert => alert with { Cleared = Math.Max(up, alert.Raised) }));
            _open.Clear();
            (_downSince, _isLongLie, _lyingSeconds, _blindSeconds) = (null, false, 0, 0);
        }
    }

    private Alert AlertOf(Fall fall) => new(rules.Fall.Name, rules.Fall.Severity, fall.Start, fall.RaisedAt, "A fall was detected.",
        $"Felt by {string.Join(", ", fall.FeltBy)}, with a confidence of {100 * fall.Confidence:0} %.");
}
