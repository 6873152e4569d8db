using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Features;

/// <summary>Features along the device's own axes. They help where every device is worn alike, and mislead anywhere else.</summary>
internal sealed class DeviceFeatures
{
    private static readonly Triple[] Axes =
    [
        new(Vector<float>.One, default, default),
        new(default, Vector<float>.One, default),
        new(default, default, Vector<float>.One),
    ];

    private readonly Channel[] _channels = [.. Enumerable.Range(0, 6).Select(_ => new Channel())];

    public void Add(ReadOnlySpan<Triple> acceleration, ReadOnlySpan<Triple> rotation, FeatureColumns columns)
    {
        for (int i = 0; i < _channels.Length; i++)
        {
            _channels[i].Project(i < 3 ? acceleration : rotation, Axes[i % 3]).Describe(columns);
            for (int other = 0; other < i; other++)
            {
                columns.Add(_channels[i].Correlation(_channels[other], 0));
                columns.Add(_channels[i].Correlation(_channels[other], 2) - _channels[i].Correlation(_channels[other], -2));
            }
        }

        for (int start = 0; start < Excerpt.Length; start += Grid.RateHz)
        {
            columns.Add(Triple.Mean(acceleration.Slice(start, Grid.RateHz)));
            columns.Add(Triple.Mean(rotation.Slice(start, Grid.RateHz)));
        }
    }
}
