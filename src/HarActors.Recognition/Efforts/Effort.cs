using HarActors.Signals.Stepping;

namespace HarActors.Recognition.Efforts;

/// <summary>What a subject did in at most 10 s that never cross a whole minute. Every quantity can be summed over spans.</summary>
/// <param name="SteppingSeconds">The time that the steps took, so cadence is the steps over this.</param>
/// <param name="EnergyIndexMps">The work index for each kilogram: upward acceleration integrated over the steps. Null where it was not measured.</param>
internal readonly record struct Effort(double Start, double End, int Steps, double SteppingSeconds, double? EnergyIndexMps)
{
    public GaitSums Gait { get; init; }

    /// <summary>Where the steps lie: a bit for each window, with the lowest for the first.</summary>
    public int SteppingWindows { get; init; }
}
