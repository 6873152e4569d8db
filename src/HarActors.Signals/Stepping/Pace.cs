namespace HarActors.Signals.Stepping;

/// <summary>What one wearable makes of a window, supposing that its wearer is on the move. The timeline decides whether that is so.</summary>
/// <param name="CadenceHz">Steps a second; 0 where the movement does not repeat.</param>
/// <param name="LiftMps">The upward acceleration, integrated over the window.</param>
internal readonly record struct Pace(float CadenceHz, float LiftMps, GaitSums Gait);
