namespace HarActors.Signals.Sampling;

/// <summary>A sensor's latest grid samples, with the holes that lost packets leave.</summary>
internal sealed class SampleHistory
{
    /// <summary>A power of two. It has room for a stretch, and for what has come since that ended.</summary>
    private const int Kept = 512;

    /// <summary>An excerpt, and a few strides before it to fill its holes from.</summary>
    private const int Stretch = 256;

    private readonly Reading[] _samples = new Reading[Kept], _stretch = new Reading[Stretch];
    private readonly long[] _indices = [.. Enumerable.Repeat(long.MinValue, Kept)];
    private readonly bool[] _isReal = new bool[Stretch];
    private long _runFirst;

    /// <summary>The index after the newest sample.</summary>
    public long End { get; private set; } = long.MinValue;

    /// <summary>Takes over the run's new samples.</summary>
    public void Follow(SampleRun run)
    {
        _runFirst = run.First;
        for (End = Math.Max(End, run.First); End < run.End; End++)
        {
            (_samples[End & (Kept - 1)], _indices[End & (Kept - 1)]) = (run[End], End);
        }
    }

    /// <summary>Fills the excerpt, from no sample later than its end. Returns how many of its samples are real.</summary>
    public int Read(long first, Span<Reading> excerpt)
    {
        bool isWhole = first >= _runFirst && first + excerpt.Length <= End;
        if (isWhole)
        {
            for (int i = 0; i < excerpt.Length; i++)
            {
                excerpt[i] = _samples[(first + i) & (Kept - 1)];
            }

            return excerpt.Length;
        }

        long start = first + excerpt.Length - Stretch;
        for (int i = 0; i < Stretch; i++)
        {
            (_stretch[i], _isReal[i]) = (_samples[(start + i) & (Kept - 1)], _indices[(start + i) & (Kept - 1)] == start + i);
        }

        Concealment.Fill(_stretch, _isReal, Stretch - excerpt.Length);
        _stretch.AsSpan(^excerpt.Length).CopyTo(excerpt);
        return _isReal.AsSpan(^excerpt.Length).Count(true);
    }
}
