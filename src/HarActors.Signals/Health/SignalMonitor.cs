using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Health;

/// <summary>Judges an accelerometer from its raw samples, in which faults show that resampling would hide.</summary>
internal sealed class SignalMonitor
{
    /// <summary>A window is judged on its own half second and on this many to either side.</summary>
    private const int Reach = 2;

    /// <summary>No accelerometer's range ends below about 2 g.</summary>
    private const float LeastRailG = 1.9f;

    /// <summary>A sensor that repeats more of its samples than this is too coarse to show noise, so it may rightly hold a value.</summary>
    private const float CoarseShare = 0.25f;

    /// <summary>In g squared, over the three axes: about 0.015 g and 0.08 g on each.</summary>
    private const float FaintNoiseVariance = 0.0007f, LoudNoiseVariance = 0.02f;

    private readonly Hop[] _hops = new Hop[32];
    private Vector3 _previous = Vector3.NaN, _highest = new(LeastRailG), _lowest = new(-LeastRailG);
    private float _repeatShare, _repeatShareAtLastChange;
    private int _samples;

    public void Add(long window, Vector3 g)
    {
        ref Hop hop = ref _hops[window & 31];
        if (hop.Window != window || hop.Count == 0)
        {
            hop = new Hop { Window = window, Min = g, Max = g };
        }
        else
        {
            hop.Roughness += Vector3.DistanceSquared(g, _previous);
        }

        hop.Count++;
        (hop.Min, hop.Max) = (Vector3.MinNative(hop.Min, g), Vector3.MaxNative(hop.Max, g));
        (hop.Sum, hop.Squares) = (hop.Sum + g, hop.Squares + g.LengthSquared());
        hop.RailHits += Vector3.EqualsAny(g, _highest) || Vector3.EqualsAny(g, _lowest) ? 1 : 0;
        (_highest, _lowest) = (Vector3.MaxNative(_highest, g), Vector3.MinNative(_lowest, g));

        bool repeats = g == _previous;
        _samples += _samples < 512 ? 1 : 0;
        _repeatShare += ((repeats ? 1 : 1e-9f) - _repeatShare) / _samples;
        _repeatShareAtLastChange = repeats ? _repeatShareAtLastChange : _repeatShare;
        hop.MayHold = _repeatShareAtLastChange > CoarseShare;
        _previous = g;
    }

    public SensorHealth Judge(long window) => Judge(window, out _);

    /// <param name="isNoisy">White noise, more than any sound sensor has, is all that the window shows besides gravity.</param>
    public SensorHealth Judge(long window, out bool isNoisy)
    {
        var all = new Hop { Min = Vector3.PositiveInfinity, Max = Vector3.NegativeInfinity };
        int hops = 0;
        for (long w = window - Reach; w <= window + Reach; w++)
        {
            if (_hops[w & 31] is { Count: > 0 } hop && hop.Window == w)
            {
                (all.Min, all.Max) = (Vector3.MinNative(all.Min, hop.Min), Vector3.MaxNative(all.Max, hop.Max));
                (all.Sum, all.Squares, all.Roughness) = (all.Sum + hop.Sum, all.Squares + hop.Squares, all.Roughness + hop.Roughness);
                (all.Count, all.MayHold, all.RailHits) = (all.Count + hop.Count, hop.MayHold, all.RailHits + (w == window ? hop.RailHits : 0));
                hops++;
            }
        }

        float noise = hops == 0 ? 0 : WhiteVariance(all, hops);
        isNoisy = noise > FaintNoiseVariance;
        return hops == 0 ? SensorHealth.Silent
            : IsStuck(all) ? SensorHealth.Stuck
            : noise > LoudNoiseVariance || LacksGravity(all, hops) ? SensorHealth.Implausible
            : all.RailHits >= 2 ? SensorHealth.Clipped
            : SensorHealth.Working;
    }

    private static bool IsStuck(in Hop all)
    {
        Vector3 range = all.Max - all.Min;
        int frozen = Vector3.Count(range, 0), moving = Vector3.CountWhereAllBitsSet(Vector3.GreaterThan(range, new Vector3(0.3f)));
        return (frozen == 3 && !all.MayHold) || (frozen == 1 && moving == 2);
    }

    private static bool LacksGravity(in Hop all, int hops) => (all.Sum / all.Count).Length() is var gravity && (gravity > 4 || (gravity < 0.25f && hops > Reach));

    /// <summary>The variance if it is that of white noise, and otherwise 0.</summary>
    private static float WhiteVariance(in Hop all, int hops)
    {
        float variance = all.Squares / all.Count - (all.Sum / all.Count).LengthSquared();

        // Successive samples of white noise differ by twice its variance. Below 40 Hz, so may those of a running foot.
        bool fastEnoughToTell = all.Count >= hops * 40 * Grid.HopSeconds * 0.8;
        return fastEnoughToTell && all.Roughness / (all.Count - hops) > 1.7f * variance ? variance : 0;
    }

    private struct Hop
    {
        public long Window;
        public int Count, RailHits;
        public Vector3 Min, Max, Sum;
        public float Squares, Roughness;
        public bool MayHold;
    }
}
