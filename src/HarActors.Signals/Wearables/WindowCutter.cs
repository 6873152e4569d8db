using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Wearables;

/// <summary>Takes a window as soon as its excerpt is whole. It may change the excerpt, and may not keep it.</summary>
/// <param name="overhang">How many samples at its end lie beyond the newest real one.</param>
internal delegate void TakeExcerpt(long window, SensorHealth health, float coverage, int overhang, Span<Reading> excerpt);

/// <summary>
/// Resamples one sensor's samples, run by gap-free run, and cuts them into windows. A gap has no windows, and is
/// concealed in the excerpts of those around it.
/// </summary>
internal sealed class WindowCutter(TakeExcerpt take)
{
    /// <summary>A gap ends the run if it is longer than a few sample periods, taken within these bounds.</summary>
    private const double ShortestGapSeconds = 0.105, LongestGapSeconds = 0.6, GapPeriods = 2.5;

    /// <summary>A sample vouches for at most this much time: a little more than the slowest rate needs.</summary>
    private const double MostPeriodSeconds = 0.125;
    private const double MostStepBackSeconds = 2;
    private const int CoverageReach = 2;

    /// <summary>Under faint noise a posture still shows, but so it would if the sensor gave nothing else. Any other sensor outweighs it.</summary>
    private const float NoisyShare = 0.1f;

    private readonly BurstSpreader _spreader = new();
    private readonly SignalMonitor _monitor = new();
    private readonly SampleHistory _history = new();
    private readonly Reading[] _excerpt = new Reading[Excerpt.Length];
    private readonly (long Window, float Seconds)[] _covered = new (long, float)[16];
    private Resampler? _resampler;
    private double _latest = double.NegativeInfinity, _gapSeconds;
    private long _latestWindow = long.MinValue;

    /// <summary>Every window before this one has been taken, or never will be.</summary>
    public long Through { get; private set; } = long.MinValue;

    public void Add(SampleBlock block)
    {
        for (int row = 0; row < block.Count; row++)
        {
            Reading reading = Reading.From(block.Row(row));
            if (block.Times[row] >= _latest - MostStepBackSeconds - 1 && float.IsFinite(reading.AccelerationG.LengthSquared()))
            {
                Add(_spreader.Next(block.Times[row]), reading);
            }
        }
    }

    /// <summary>Gives up on samples from before the horizon.</summary>
    public void Advance(double horizon)
    {
        if (horizon <= _latest + _gapSeconds)
        {
            return;
        }

        if (_resampler is not null)
        {
            _resampler.Close();
            _history.Follow(_resampler.Run);
            _resampler = null;
        }

        CutBefore((long)Math.Floor(horizon * Grid.RateHz));
        Through = Through > _latestWindow || _latestWindow == long.MinValue ? Math.Max(Through, Grid.WindowAt(horizon)) : Through;
    }

    private void Add(double seconds, Reading reading)
    {
        Advance(seconds);
        long window = Grid.WindowAt(seconds);
        if (_resampler is not null)
        {
            _resampler.Add(seconds, reading);
        }
        else if (window >= Through)
        {
            _resampler = new Resampler(seconds, reading);
        }
        else
        {
            return;
        }

        _covered[window & 15] = (window, CoveredSeconds(window) + (float)Math.Min(seconds - _latest, MostPeriodSeconds));
        _monitor.Add(window, reading.AccelerationG);
        _history.Follow(_resampler.Run);
        (_latest, _latestWindow) = (seconds, window);
        _gapSeconds = Math.Clamp(GapPeriods * _spreader.PeriodSeconds ?? LongestGapSeconds, ShortestGapSeconds, LongestGapSeconds);
        CutBefore(_resampler.Run.End);
    }

    private float CoveredSeconds(long window) => _covered[window & 15].Window == window ? _covered[window & 15].Seconds : 0;

    /// <summary>Cuts the windows whose excerpts end before this grid sample.</summary>
    private void CutBefore(long sample)
    {
        while (_latestWindow != long.MinValue && Through <= _latestWindow && Excerpt.FirstSampleOf(Through) + Excerpt.Length <= sample)
        {
            long window = Through++;
            if (CoveredSeconds(window) > 0 || (CoveredSeconds(window - 1) > 0 && CoveredSeconds(window + 1) > 0))
            {
                Cut(window);
            }
        }
    }

    private void Cut(long window)
    {
        int real = _history.Read(Excerpt.FirstSampleOf(window), _excerpt);
        double seconds = 0;
        for (long near = window - CoverageReach; near <= window + CoverageReach; near++)
        {
            seconds += CoveredSeconds(near);
        }

        float coverage = (float)Math.Min(1, seconds / ((2 * CoverageReach + 1) * Grid.HopSeconds));
        SensorHealth health = _monitor.Judge(window, out bool isNoisy);
        int overhang = (int)Math.Max(0, Excerpt.FirstSampleOf(window) + Excerpt.Length - 1 - (long)Math.Floor(_latest * Grid.RateHz));
        take(window, real < Grid.RateHz ? SensorHealth.Silent : health, isNoisy ? NoisyShare * coverage : coverage, overhang, _excerpt);
    }
}
