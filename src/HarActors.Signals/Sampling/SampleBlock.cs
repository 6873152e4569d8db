namespace HarActors.Signals.Sampling;

/// <summary>Consecutive samples of one sensor: a time in seconds and <paramref name="Width"/> values for each. Never changed once made.</summary>
internal sealed record SampleBlock(double[] Times, float[] Values, int Width)
{
    public int Count => Times.Length;

    public ReadOnlySpan<float> Row(int index) => Values.AsSpan(index * Width, Width);

    public SampleBlock Slice(int start, int count) => new(Times[start..(start + count)], Values[(start * Width)..((start + count) * Width)], Width);
}
