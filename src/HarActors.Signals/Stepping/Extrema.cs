using HarActors.Signals.Sampling;

namespace HarActors.Signals.Stepping;

/// <summary>Marks steps by the peaks and troughs of the vertical acceleration, and measures them.</summary>
internal sealed class Extrema
{
    /// <summary>An extremum stands once the signal has come back by this much.</summary>
    private const float LeastReturnG = 0.05f;

    /// <summary>A time between peaks that is further than this share from the cadence's is a stride, a jolt or a pause.</summary>
    private const double MostDeparture = 0.4;

    private Extremum _candidate, _trough;
    private double _lastPeakSeconds = double.NegativeInfinity;
    private double? _otherFootSeconds, _sameFootSeconds;
    private float _before, _middle;
    private long _samples;
    private bool _isRising;

    /// <summary>The step whose peak this sample confirms, if any.</summary>
    public GaitSums Next(float verticalG, float cadenceHz)
    {
        float sign = _isRising ? 1 : -1;
        if (sign * _middle >= sign * _before && sign * _middle > sign * verticalG)
        {
            var turn = Parabola.Through(_before, _middle, verticalG);
            _candidate = sign * turn.Value > sign * _candidate.G ? new Extremum((_samples - 1.0 + turn.Offset) / Grid.RateHz, turn.Value) : _candidate;
        }

        (_before, _middle, _samples) = (_middle, verticalG, _samples + 1);
        if (sign * (_candidate.G - verticalG) < LeastReturnG)
        {
            return default;
        }

        Extremum found = _candidate;
        (_candidate, _isRising) = (new Extremum(0, sign * float.PositiveInfinity), !_isRising);
        _trough = _isRising ? found : _trough;
        return _isRising ? default : Measure(found, cadenceHz);
    }

    private GaitSums Measure(Extremum peak, float cadenceHz)
    {
        double seconds = peak.Seconds - _lastPeakSeconds;

        // A device off the body's midline times left and right steps differently, so each is compared with its own kind.
        double? change = 2 * (seconds - _sameFootSeconds) / (seconds + _sameFootSeconds);
        bool isStep = Math.Abs(seconds * cadenceHz - 1) < MostDeparture;
        (_lastPeakSeconds, _sameFootSeconds, _otherFootSeconds) = (peak.Seconds, isStep ? _otherFootSeconds : null, isStep ? seconds : null);
        return isStep
            ? new GaitSums(1, peak.G, _trough.G, (float)((peak.G - _trough.G) / (peak.Seconds - _trough.Seconds)), change is null ? 0 : 1, (float)(change * change ?? 0))
            : default;
    }

    private readonly record struct Extremum(double Seconds, float G);
}
