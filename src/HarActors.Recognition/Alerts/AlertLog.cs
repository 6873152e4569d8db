namespace HarActors.Recognition.Alerts;

/// <summary>The latest state of each alert.</summary>
internal sealed class AlertLog
{
    private readonly Dictionary<Alert, Alert> _latest = [];

    /// <summary>In the order in which they were raised.</summary>
    public Alert[] Alerts => [.. _latest.Values.OrderBy(alert => alert.Raised).ThenBy(alert => alert.Rule, StringComparer.Ordinal).ThenBy(alert => alert.About, StringComparer.Ordinal)];

    public void Add(Alert alert) => _latest[alert with { Cleared = null }] = alert;
}
