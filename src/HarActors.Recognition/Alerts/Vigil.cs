namespace HarActors.Recognition.Alerts;

/// <summary>Times one trouble: raises its alert once when it has lasted too long, and clears it when all has been well for a while.</summary>
internal sealed class Vigil(Rule rule, List<Alert> outbox, string? about = null)
{
    /// <summary>Anything may have happened in a longer time without evidence, so the count starts again.</summary>
    private const double ForgetSeconds = 300;

    private double _daySeconds, _allSeconds, _wellSeconds, _blindSeconds;
    private double? _since;
    private Alert? _open;

    /// <returns>The alert to word and pass to <see cref="Raise"/>, if the limit is reached in this stretch.</returns>
    public Alert? Wrong(in Stretch stretch, Limit limit)
    {
        // A relapse takes back only its own length, or a lost packet now and then would keep an alert open for good.
        (_since, _wellSeconds, _blindSeconds) = (_since ?? stretch.Start, Math.Max(0, _wellSeconds - stretch.Seconds), 0);
        double left = Math.Max(0, Math.Min(limit.NightSeconds - _allSeconds, stretch.IsNight ? double.PositiveInfinity : limit.DaySeconds - _daySeconds));
        (_allSeconds, _daySeconds) = (_allSeconds + stretch.Seconds, _daySeconds + (stretch.IsNight ? 0 : stretch.Seconds));
        return rule.IsEnabled && _open is null && left <= stretch.Seconds
            ? new Alert(rule.Name, rule.Severity, _since.Value, stretch.Start + left, "", "") { About = about }
            : null;
    }

    public void Raise(Alert due, string reason, string evidence) => outbox.Add(_open = due with { Reason = reason, Evidence = evidence });

    public void Well(in Stretch stretch)
    {
        double left = rule.ClearSeconds - _wellSeconds;
        (_wellSeconds, _blindSeconds) = (_wellSeconds + stretch.Seconds, 0);
        if (left <= stretch.Seconds)
        {
            if (_open is not null)
            {
                outbox.Add(_open with { Cleared = stretch.Start + left });
            }

            Reset();
        }
    }

    /// <summary>There is no telling. That neither raises an alert nor clears one.</summary>
    public void Blind(in Stretch stretch)
    {
        if ((_blindSeconds += stretch.Seconds) >= ForgetSeconds && _open is null)
        {
            Reset();
        }
    }

    private void Reset() => (_open, _since, _daySeconds, _allSeconds, _wellSeconds) = (null, null, 0, 0, 0);
}
