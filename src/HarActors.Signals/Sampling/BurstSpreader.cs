namespace HarActors.Signals.Sampling;

/// <summary>
/// Many devices stamp samples when they are delivered, in bursts or with one time for several. This spaces such
/// samples at nearly the sensor's mean period, and leaves evenly stamped ones as they are.
/// </summary>
internal sealed class BurstSpreader
{
    /// <summary>Below 1, so that spread samples fall back onto their stamps.</summary>
    private const double Spacing = 0.9;
    private const double MostLeadSeconds = 1;
    private const int PeriodMemory = 256;

    private double _lastStamp = double.NegativeInfinity, _periodSeconds;
    private int _intervals;

    /// <summary>The time last returned.</summary>
    public double Latest { get; private set; } = double.NegativeInfinity;

    /// <summary>The sample's time: never before its stamp, nor before the sample before it.</summary>
    public double Next(double stamp)
    {
        double interval = stamp - _lastStamp;
        if (interval <= MostLeadSeconds)
        {
            // A lost packet or two must not pass for a slower rate.
            _intervals = Math.Min(_intervals + 1, PeriodMemory);
            bool lost = _intervals == PeriodMemory && Latest + 4 * _periodSeconds + 0.1 < stamp;
            _periodSeconds += lost ? 0 : (Math.Max(interval, 0) - _periodSeconds) / _intervals;
        }

        _lastStamp = Math.Max(stamp, _lastStamp);
        double spaced = Math.Min(Latest + Spacing * _periodSeconds, _lastStamp + MostLeadSeconds);
        return Latest = Math.Max(stamp, Math.Max(spaced, Latest));
    }
}
