namespace HarActors.Signals.Sampling;

/// <summary>The latest grid samples of a gap-free run. Beyond its ends a run reads as its mirror image.</summary>
internal sealed class SampleRun(long first)
{
    /// <summary>A power of two, and more than any window reaches.</summary>
    private const int Kept = 256;

    private readonly Reading[] _samples = new Reading[Kept];

    public long First { get; } = first;

    /// <summary>The index after the newest sample.</summary>
    public long End { get; private set; } = first;

    public long Length => End - First;

    public ref readonly Reading this[long index] => ref _samples[(index >= First && index < End ? index : Mirrored(index)) & (Kept - 1)];

    public void Add(Reading reading) => _samples[End++ & (Kept - 1)] = reading;

    private long Mirrored(long index)
    {
        long period = 2 * Length, offset = ((index - First) % period + period) % period;
        return First + (offset < Length ? offset : period - 1 - offset);
    }
}
