namespace HarActors.Signals.Impacts;

/// <summary>An impact as one sensor's classifier judges it.</summary>
/// <param name="LogOdds">That it is a fall.</param>
internal readonly record struct Jolt(double Seconds, float LogOdds);
