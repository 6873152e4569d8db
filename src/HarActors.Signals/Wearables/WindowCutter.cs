using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Wearables;

/// <summary>Takes a window as soon as its excerpt is whole. It may change the excerpt, and may not keep it.</summary>
internal delegate void TakeExcerpt(long window, SensorHealth health, float coverage, Span<Reading> excerpt);

/// <summary>Resamples one sensor's samples, run by gap-free run, and cuts them into windows. A gap has no windows.</summary>
internal sealed class WindowCutter(TakeExcerpt take)
{
    /// <summary>A longer gap ends the run. It is more than a hop, so that no window belongs to two runs.</summary>
    private const double MostGapSeconds = 0.6;

    /// <summary>A sample vouches for at most this much time: a little more than the slowest rate needs.</summary>
    private const double MostPeriodSeconds = 0.125;
    private const double MostStepBackSeconds = 2;
    private const int CoverageReach = 2;

    private readonly BurstSpreader _spreader = new();
    private readonly SignalMonitor _monitor = new();
    private readonly Reading[] _excerpt = new Reading[Excerpt.Length];
    private readonly (long Window, float Seconds)[] _covered = new (long, float)[16];
    private Resampler? _resampler;
    private double _latest = double.NegativeInfinity;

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
        if (horizon > _latest + MostGapSeconds)
        {
            CloseRun();
            Through = Math.Max(Through, Grid.WindowAt(horizon));
        }
    }

    private void Add(double seconds, Reading reading)
    {
        if (seconds > _latest + MostGapSeconds)
        {
            CloseRun();
        }

        long window = Grid.WindowAt(seconds);
        if (_resampler is not null)
        {
            _resampler.Add(seconds, reading);
        }
        else if (window >= Through)
        {
            (_resampler, Through) = (new Resampler(seconds, reading), window);
        }
        else
        {
            return;
        }

        ref var covered = ref _covered[window & 15];
        covered = (window, (covered.Window == window ? covered.Seconds : 0) + (float)Math.Min(seconds - _latest, MostPeriodSeconds));
        _monitor.Add(window, reading.AccelerationG);
        _latest = seconds;
        while (Excerpt.FirstSampleOf(Through) + Excerpt.Length <= _resampler.Run.End)
        {
            Cut(_resampler.Run);
        }
    }

    private void CloseRun()
    {
        _resampler?.Close();
        while (_resampler is not null && Through <= Grid.WindowOf(_resampler.Run.End - 1))
        {
            Cut(_resampler.Run);
        }

        _resampler = null;
    }

    private void Cut(SampleRun run)
    {
        long window = Through++, first = Excerpt.FirstSampleOf(window);
        for (int i = 0; i < _excerpt.Length; i++)
        {
            _excerpt[i] = run[first + i];
        }

        double seconds = 0;
        for (long near = window - CoverageReach; near <= window + CoverageReach; near++)
        {
            seconds += _covered[near & 15].Window == near ? _covered[near & 15].Seconds : 0;
        }

        float coverage = (float)Math.Min(1, seconds / ((2 * CoverageReach + 1) * Grid.HopSeconds));
        take(window, run.Length < Grid.RateHz ? SensorHealth.Silent : _monitor.Judge(window), coverage, _excerpt);
    }
}
