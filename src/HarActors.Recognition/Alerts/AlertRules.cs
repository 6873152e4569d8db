namespace HarActors.Recognition.Alerts;

/// <summary>What every rule has.</summary>
/// <param name="ClearSeconds">For how long all must be well before its alert clears.</param>
internal sealed record Rule(string Name, bool IsEnabled, Severity Severity, double ClearSeconds);

/// <summary>It is reached when the time by day adds up to the first, or all the time to the second.</summary>
internal readonly record struct Limit(double DaySeconds, double NightSeconds)
{
    public static Limit Of(double seconds) => new(seconds, seconds);
}

/// <summary>A part of the day on the local clock, which may run past midnight.</summary>
internal readonly record struct Hours(double From, double Until)
{
    public bool Contain(double? hour) => From <= Until ? hour >= From && hour < Until : hour >= From || hour < Until;
}

/// <summary>Each default, and its reason, is in <c>hocon/alerts.conf</c>.</summary>
internal sealed record AlertRules
{
    public required Hours Night { get; init; }

    public required Rule Fall { get; init; }

    public required (Rule Rule, double AfterSeconds) LongLie { get; init; }

    public required (Rule Rule, Limit After) NoSignOfLife { get; init; }

    public required (Rule Rule, IReadOnlyDictionary<string, double> SecondsByRoom) LongStay { get; init; }

    public required (Rule Rule, Limit After, Hours Hours) NightExit { get; init; }

    public required (Rule Rule, Limit After, Limit UnusedAfter) SensorFault { get; init; }

    public required (Rule Rule, Limit After, Limit NotWornAfter) NoWorkingSensor { get; init; }
}
