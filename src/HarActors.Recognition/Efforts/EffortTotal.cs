using HarActors.Signals.Stepping;

namespace HarActors.Recognition.Efforts;

/// <summary>Means over the steps whose extrema were clear.</summary>
/// <param name="SteepnessGPerS">The rise from trough to peak, over the time that it took.</param>
/// <param name="StepTimeVariabilityPercent">The coefficient of variation, from successive steps of one foot, so that a change of pace does not count.</param>
internal sealed record GaitMeasures(long MeasuredSteps, double PeakG, double TroughG, double SteepnessGPerS, double? StepTimeVariabilityPercent);

/// <summary>Adds up spans of effort. What was never measured is null.</summary>
internal sealed class EffortTotal
{
    private double _steppingSeconds, _peaksG, _troughsG, _steepnessesGPerS, _squaredChanges;
    private double? _energyIndexMps;
    private long _measuredSteps, _pairs;

    public long Steps { get; private set; }

    public double? CadencePerMinute => Steps > 0 ? Math.Round(60 * Steps / _steppingSeconds, 1) : null;

    public double? EnergyIndexMps => _energyIndexMps is { } index ? Math.Round(index, 1) : null;

    public GaitMeasures? Gait => _measuredSteps == 0 ? null : new GaitMeasures(
        _measuredSteps,
        Math.Round(_peaksG / _measuredSteps, 3),
        Math.Round(_troughsG / _measuredSteps, 3),
        Math.Round(_steepnessesGPerS / _measuredSteps, 2),
        _pairs == 0 ? null : Math.Round(100 * Math.Sqrt(_squaredChanges / (2 * _pairs)), 1));

    public void Add(IEnumerable<Effort> efforts)
    {
        foreach (Effort effort in efforts)
        {
            GaitSums gait = effort.Gait;
            (Steps, _steppingSeconds) = (Steps + effort.Steps, _steppingSeconds + effort.SteppingSeconds);
            _energyIndexMps = effort.EnergyIndexMps is { } index ? index + (_energyIndexMps ?? 0) : _energyIndexMps;
            (_measuredSteps, _peaksG, _troughsG) = (_measuredSteps + gait.Steps, _peaksG + gait.PeaksG, _troughsG + gait.TroughsG);
            (_steepnessesGPerS, _pairs, _squaredChanges) = (_steepnessesGPerS + gait.SteepnessesGPerS, _pairs + gait.Pairs, _squaredChanges + gait.SquaredChanges);
        }
    }
}
