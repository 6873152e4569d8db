using HarActors.Recordings.Manifests;
using HarActors.Recordings.Tables;
using HarActors.Signals.Sampling;

namespace HarActors.Recordings.Samples;

/// <summary>Reads a sensor's CSV file in blocks, in constant memory.</summary>
internal static class SampleFile
{
    private const int BlockRows = 2048;

    /// <summary>Stamps that step back by less are jitter, and the samples are still in order.</summary>
    private const double MostStepBackSeconds = 4;

    /// <summary>More than 300 years, and far more than any sensor measures: beyond these, arithmetic would overflow.</summary>
    private const double LargestTime = 1e10, LargestValue = 1e6;

    public static Track AsTrack(Sensor sensor, string path, Action<string> warn) => new(sensor, Read(sensor.Kind, path, warn));

    private static IEnumerable<SampleBlock> Read(SensorKind kind, string path, Action<string> warn)
    {
        SampleColumns layout = SampleColumns.Of(kind);
        using var table = new CsvTable(path, ["time", .. layout.Required]);
        string[] absent = [.. layout.Optional.Where(name => table.Column(name) < 0)];
        if (absent.Length > 0 && absent.Length < layout.Optional.Length)
        {
            warn($"{path}: there is no column {string.Join(" or ", absent)}, so {string.Join(" and ", layout.Optional.Except(absent))} cannot be used.");
        }

        int[] columns = [.. layout.Required.Concat(absent.Length == 0 ? layout.Optional : []).Select(table.Column)];
        double latest = double.NegativeInfinity;
        for (bool first = true; ReadBlock(table, columns, layout.Required.Length, AmbientValues.ReaderFor(kind), ref latest) is { Count: > 0 } block; first = false)
        {
            if (first && kind == SensorKind.Inertial)
            {
                InertialCheck.Require(block, path);
            }

            yield return block;
        }

        if (table.IsCutShort)
        {
            warn(FormattableString.Invariant($"{path}: the file is cut short or damaged; whatever followed {Math.Max(latest, 0):0.###} s is lost."));
        }
    }

    private static SampleBlock ReadBlock(CsvTable table, int[] columns, int required, Func<CsvTable, int, double>? read, ref double latest)
    {
        var block = new SampleBlock(new double[BlockRows], new float[BlockRows * columns.Length], columns.Length);
        int rows = 0, timeColumn = table.Column("time");
        for (; rows < BlockRows && table.MoveNext(allNumbers: true); rows++)
        {
            double time = table.Number(timeColumn);
            if (Math.Abs(time) > LargestTime)
            {
                throw table.Error(FormattableString.Invariant($"time is {time}, which is too large to be in seconds."));
            }

            if (time < latest - MostStepBackSeconds)
            {
                throw table.Error(FormattableString.Invariant($"time goes back from {latest} to {time}. Sort the rows by time, or split the file where the clock was reset."));
            }

            block.Times[rows] = latest = Math.Max(time, latest);
            for (int i = 0; i < columns.Length; i++)
            {
                double value = read is not null ? read(table, columns[i])
                    : i >= required && table.IsEmpty(columns[i]) ? double.NaN : table.Number(columns[i]);
                block.Values[rows * columns.Length + i] = Math.Abs(value) > LargestValue
                    ? throw table.Error(FormattableString.Invariant($"{value} is far beyond what any sensor measures."))
                    : (float)value;
            }
        }

        return rows == BlockRows ? block : block.Slice(0, rows);
    }
}
