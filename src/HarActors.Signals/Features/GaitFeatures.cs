using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Features;

/// <summary>The rhythm and shape of the movement, in axes that the window itself defines. They need no body frame.</summary>
internal sealed class GaitFeatures
{
    private readonly Channel _length = new(), _vertical = new(), _level = new(), _forward = new(), _side = new();

    public Vector<float> BounceG => _vertical.Spread;

    public Vector<float> SwayG => Vector.SquareRoot(_forward.Spread * _forward.Spread + _side.Spread * _side.Spread);

    public Vector<float> StrideSeconds { get; private set; }

    public void Add(ReadOnlySpan<Triple> acceleration, in Triple gravity, FeatureColumns columns)
    {
        Triple up = gravity.Direction(), swing = default;
        Vector<float>[] vertical = _vertical.Project(acceleration, up).Values;
        for (int i = 0; i < acceleration.Length; i++)
        {
            _length.Values[i] = acceleration[i].Length();
            _level.Values[i] = (acceleration[i] - up * vertical[i]).Length();
        }

        for (int i = Excerpt.CoreStart - 12; i < Excerpt.Length - 4; i++)
        {
            swing += (acceleration[i] - up * vertical[i]) * (vertical[i + 4] - vertical[i - 4]);
        }

        Triple forward = (swing * new Vector<float>(1e4f)).Direction();
        _length.Describe(columns);
        _vertical.Describe(columns);
        _level.Describe(columns);
        _forward.Project(acceleration, forward).Describe(columns);
        _side.Project(acceleration, up.Cross(forward)).Describe(columns);
        AddCoupling(columns);
        AddRepeats(columns, 7, 19);
        StrideSeconds = AddRepeats(columns, 20, 44) * (1f / Grid.RateHz);
        AddStep(columns);
    }

    private void AddCoupling(FeatureColumns columns)
    {
        foreach (int lag in (ReadOnlySpan<int>)[-6, -4, -2, -1, 0, 1, 2, 4, 6])
        {
            columns.Add(_vertical.Correlation(_forward, lag));
        }

        foreach (int lag in (ReadOnlySpan<int>)[-4, -2, 0, 2, 4])
        {
            columns.Add(_vertical.CorrelationWithPower(_vertical, lag + (lag == 0 ? 6 : 0)));
            columns.Add(_vertical.CorrelationWithPower(_forward, lag));
            columns.Add(_forward.CorrelationWithPower(_vertical, lag));
            columns.Add(_vertical.CorrelationWithPower(_side, lag));
        }
    }

    /// <summary>The lag in a range at which the vertical repeats best, and how well each axis repeats there.</summary>
    private Vector<float> AddRepeats(FeatureColumns columns, int leastLag, int mostLag)
    {
        Vector<float> best = new(-100), bestLag = default, forward = default, side = default;
        for (int lag = leastLag; lag <= mostLag; lag++)
        {
            // The tilt prefers a stride to two of them.
            Vector<float> likeness = _vertical.Correlation(_vertical, -lag) - new Vector<float>(0.004f * lag);
            Vector<int> better = Vector.GreaterThan(likeness, best);
            if (better != Vector<int>.Zero)
            {
                best = Vector.ConditionalSelect(better, likeness, best);
                bestLag = Vector.ConditionalSelect(better, new Vector<float>(lag), bestLag);
                forward = Vector.ConditionalSelect(better, _forward.Correlation(_forward, -lag), forward);
                side = Vector.ConditionalSelect(better, _side.Correlation(_side, -lag), side);
            }
        }

        columns.Add(bestLag);
        columns.Add(new Triple(best, forward, side));
        return bestLag;
    }

    /// <summary>The waveform of the step with the strongest impact, lined up on that impact.</summary>
    private void AddStep(FeatureColumns columns)
    {
        Span<int> peaks = stackalloc int[Vector<float>.Count];
        Vector<float> highest = new(-100);
        Vector<int> peak = new(Excerpt.Before);
        for (int i = Excerpt.Before - 16; i < Excerpt.Before + 16; i++)
        {
            Vector<float> height = _vertical.Values[i - 1] + _vertical.Values[i] * 2 + _vertical.Values[i + 1];
            Vector<int> higher = Vector.GreaterThan(height, highest);
            (highest, peak) = (Vector.ConditionalSelect(higher, height, highest), Vector.ConditionalSelect(higher, new Vector<int>(i), peak));
        }

        peak.CopyTo(peaks);
        Span<float> gathered = stackalloc float[Vector<float>.Count];
        foreach (Channel channel in (ReadOnlySpan<Channel>)[_vertical, _forward])
        {
            foreach (int offset in (ReadOnlySpan<int>)[-15, -12, -9, -7, -5, -3, -1, 1, 3, 5, 7, 9, 12, 15])
            {
                for (int lane = 0; lane < gathered.Length; lane++)
                {
                    gathered[lane] = channel.Values[peaks[lane] + offset][lane];
                }

                columns.Add(new Vector<float>(gathered));
            }
        }
    }
}
