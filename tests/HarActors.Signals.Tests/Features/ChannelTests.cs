using System.Numerics;
using HarActors.Signals.Features;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Tests.Features;

public class ChannelTests
{
    [Fact]
    public void A_wave_has_its_textbook_spread_and_repeats_after_its_period()
    {
        Channel channel = Wave(hz: 3);

        channel.Describe(new FeatureColumns());

        Assert.Equal(0.5 / Math.Sqrt(2), channel.Spread[0], 1e-4);
        Assert.Equal([1, 0, -1, 0, 1], new[] { 0, 2, 4, 6, 8 }.Select(lag => channel.Correlation(channel, -lag)[0]), (expected, actual) => Math.Abs(expected - actual) < 1e-3);
    }

    [Fact]
    public void The_band_powers_of_a_wave_add_up_to_its_variance_and_peak_later_for_a_faster_one()
    {
        float[][] spectra = [.. new[] { 1.125, 1.875, 3.75, 7.5 }.Select(BandPowers)];

        Assert.All(spectra, powers => Assert.Equal(1, powers.Sum(), 0.08));
        int[] peaks = [.. spectra.Select(powers => Array.IndexOf(powers, powers.Max()))];
        Assert.Equal(peaks.Distinct().Order(), peaks);
    }

    private static float[] BandPowers(double hz)
    {
        Channel channel = Wave(hz);
        channel.Describe(new FeatureColumns());
        var columns = new FeatureColumns();
        Spectrum.AddBands(channel.Core, columns);
        float[] logs = new float[columns.Count];
        columns.MoveTo(logs, 1);
        return [.. logs.Select(MathF.Exp)];
    }

    private static Channel Wave(double hz)
    {
        var channel = new Channel();
        for (int i = 0; i < channel.Values.Length; i++)
        {
            channel.Values[i] = new Vector<float>(1 + 0.5f * (float)Math.Sin(2 * Math.PI * hz * i / Grid.RateHz + 0.3));
        }

        return channel;
    }
}
