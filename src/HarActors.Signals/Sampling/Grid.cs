namespace HarActors.Signals.Sampling;

/// <summary>The time grid that all sensors share. Window w stands for the half second that starts at w / 2.</summary>
internal static class Grid
{
    /// <summary>Enough for body movement, and a whole number of samples for each window.</summary>
    public const int RateHz = 24;
    public const int SamplesPerHop = 12;
    public const double HopSeconds = 0.5;

    /// <summary>Infinite times give the ends of the range, which stand for "never" and "for ever".</summary>
    public static long WindowAt(double seconds) => (long)Math.Floor(seconds / HopSeconds);

    public static long WindowOf(long sample) => (long)Math.Floor((double)sample / SamplesPerHop);

    public static double StartOf(long window) => window * HopSeconds;

    public static double CentreOf(long window) => (window + 0.5) * HopSeconds;

    public static int WindowsIn(TimeSpan span) => (int)Math.Ceiling(span.TotalSeconds / HopSeconds);
}
