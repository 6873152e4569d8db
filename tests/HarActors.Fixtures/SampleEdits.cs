using System.Numerics;
using HarActors.Signals.Sampling;

namespace HarActors.Fixtures;

/// <summary>Ways to cut up and spoil samples. Each returns a copy.</summary>
internal static class SampleEdits
{
    public static SampleBlock[] InBlocksOf(this SampleBlock samples, int count) =>
        [.. Enumerable.Range(0, samples.Count).Chunk(count).Select(rows => samples.Slice(rows[0], rows.Length))];

    public static SampleBlock Without(this SampleBlock samples, double from, double to) => samples.Where(time => time < from || time >= to);

    public static SampleBlock Between(this SampleBlock samples, double from, double to) => samples.Where(time => time >= from && time < to);

    public static SampleBlock Retimed(this SampleBlock samples, Func<double, double> change) => samples with { Times = [.. samples.Times.Select(change)] };

    /// <summary>Changes the acceleration from one time up to another.</summary>
    public static SampleBlock Changed(this SampleBlock samples, double from, double to, Func<Vector3, Vector3> change)
    {
        float[] values = [.. samples.Values];
        foreach (int row in RowsWhere(samples, time => time >= from && time < to))
        {
            change(new Vector3(samples.Row(row))).CopyTo(values, row * samples.Width);
        }

        return samples with { Values = values };
    }

    private static SampleBlock Where(this SampleBlock samples, Func<double, bool> keep) =>
        new([.. samples.Times.Where(keep)], [.. RowsWhere(samples, keep).SelectMany(row => samples.Row(row).ToArray())], samples.Width);

    private static IEnumerable<int> RowsWhere(SampleBlock samples, Func<double, bool> keep) => Enumerable.Range(0, samples.Count).Where(row => keep(samples.Times[row]));
}
