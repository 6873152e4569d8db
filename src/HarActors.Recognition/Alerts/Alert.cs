using System.Text.Json.Serialization;

namespace HarActors.Recognition.Alerts;

internal enum Severity
{
    [JsonStringEnumMemberName("notice")]
    Notice,

    [JsonStringEnumMemberName("warning")]
    Warning,

    [JsonStringEnumMemberName("emergency")]
    Emergency,
}

/// <summary>Something that a carer should know. It is sent once when it is raised, and once more when it clears. Times are in seconds.</summary>
/// <param name="Rule">Its key in <c>hocon/alerts.conf</c>.</param>
/// <param name="Since">When the trouble began.</param>
internal sealed record Alert(string Rule, [property: JsonConverter(typeof(JsonStringEnumConverter<Severity>))] Severity Severity, double Since, double Raised, string Reason, string Evidence)
{
    /// <summary>The room or the sensor, for a rule that watches each of them apart.</summary>
    public string? About { get; init; }

    public double? Cleared { get; init; }
}
