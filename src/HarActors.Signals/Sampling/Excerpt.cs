namespace HarActors.Signals.Sampling;

/// <summary>The grid samples from which a window is described: 4 s before its centre, and 2 s after.</summary>
internal static class Excerpt
{
    public const int Before = 4 * Grid.RateHz, After = 2 * Grid.RateHz, Length = Before + After;

    /// <summary>The 2.7 s around the centre. The rest is context.</summary>
    public const int CoreLength = 64, CoreStart = Before - CoreLength / 2;

    /// <summary>Where the window's own half second starts.</summary>
    public const int HopStart = Before - Grid.SamplesPerHop / 2;

    public static long FirstSampleOf(long window) => window * Grid.SamplesPerHop - HopStart;
}
