namespace HarActors.Signals.Stepping;

/// <summary>An extremum between samples, which are too far apart to time a step.</summary>
/// <param name="Offset">From the middle sample, and at most half a sample.</param>
internal readonly record struct Parabola(float Offset, float Value)
{
    public static Parabola Through(float before, float middle, float after)
    {
        float slope = (after - before) / 2, bend = before - 2 * middle + after;
        float offset = bend == 0 ? 0 : Math.Clamp(-slope / bend, -0.5f, 0.5f);
        return new Parabola(offset, middle + offset * (slope + offset * bend / 2));
    }
}
