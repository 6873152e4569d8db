namespace HarActors.Recognition.Totals;

/// <summary>What was measured in a period. Null is a measure that no sensor could give, which is not the same as 0.</summary>
internal sealed class Total
{
    /// <summary>The length of the period, recorded or not. For a group it is the sum over its people.</summary>
    public double Seconds { get; set; }

    public double RecordedSeconds { get; set; }

    /// <summary>With a usable wearable.</summary>
    public double WornSeconds { get; set; }

    public double NotWornSeconds { get; set; }

    /// <summary>Without unknown and not-worn. An activity that could have been seen, and was not, has 0.</summary>
    public Dictionary<string, double> SecondsByActivity { get; } = [];

    public Dictionary<string, double> SecondsByRoom { get; } = [];

    public double? Steps { get; set; }

    public double SteppingSeconds { get; set; }

    public double? EnergyIndexMps { get; set; }

    public double? SitToStands { get; set; }

    public double SitToStandSeconds { get; set; }

    public double? LongestSittingSeconds { get; set; }

    public double? Falls { get; set; }

    public double KnownSeconds => SecondsByActivity.Values.Sum();

    public double LocatedSeconds => SecondsByRoom.Values.Sum();

    /// <summary>Unknown, not worn, or not recorded.</summary>
    public double MissingSeconds => Math.Max(0, Seconds - KnownSeconds);

    public static Total Of(IEnumerable<Total> parts) => parts.Aggregate(new Total(), (sum, part) => sum.Add(part));

    public static void Count(Dictionary<string, double> tally, string name, double seconds) => tally[name] = tally.GetValueOrDefault(name) + seconds;

    public static double? Sum(double? one, double? other) => one + other ?? one ?? other;

    private Total Add(Total part)
    {
        (Seconds, RecordedSeconds) = (Seconds + part.Seconds, RecordedSeconds + part.RecordedSeconds);
        (WornSeconds, NotWornSeconds) = (WornSeconds + part.WornSeconds, NotWornSeconds + part.NotWornSeconds);
        (Steps, SteppingSeconds, EnergyIndexMps) = (Sum(Steps, part.Steps), SteppingSeconds + part.SteppingSeconds, Sum(EnergyIndexMps, part.EnergyIndexMps));
        (SitToStands, SitToStandSeconds, Falls) = (Sum(SitToStands, part.SitToStands), SitToStandSeconds + part.SitToStandSeconds, Sum(Falls, part.Falls));
        LongestSittingSeconds = new[] { LongestSittingSeconds, part.LongestSittingSeconds }.Max();
        foreach ((string activity, double seconds) in part.SecondsByActivity)
        {
            Count(SecondsByActivity, activity, seconds);
        }

        foreach ((string room, double seconds) in part.SecondsByRoom)
        {
            Count(SecondsByRoom, room, seconds);
        }

        return this;
    }
}
