using HarActors.Signals.Sampling;

namespace HarActors.Simulation.Sensors;

/// <summary>Gathers a sensor's rows into blocks.</summary>
internal sealed class BlockBuilder(int width)
{
    /// <summary>Bounds how far a track runs ahead of its reader.</summary>
    private const double MostSeconds = 30;

    private readonly List<double> _times = [];
    private readonly List<float> _values = [];

    public bool IsEmpty => _times.Count == 0;

    public bool IsDueAt(double seconds) => !IsEmpty && seconds - _times[0] >= MostSeconds;

    /// <summary>Times are kept to the millisecond, as a file has them.</summary>
    public void Add(double seconds, params ReadOnlySpan<float> row)
    {
        _times.Add(Math.Round(seconds * 1000) / 1000);
        _values.AddRange(row);
    }

    public SampleBlock Take()
    {
        var block = new SampleBlock([.. _times], [.. _values], width);
        _times.Clear();
        _values.Clear();
        return block;
    }
}
