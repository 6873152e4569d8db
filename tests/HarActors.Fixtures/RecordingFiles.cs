using System.Text;
using System.Text.Json;
using HarActors.Recordings;
using HarActors.Signals.Sampling;
using static System.FormattableString;

namespace HarActors.Fixtures;

/// <summary>Writes made-up recordings in the product's format.</summary>
internal static class RecordingFiles
{
    /// <summary>Writes <c>recording.json</c>, <c>labels.csv</c> and <c>ID.csv</c> for each wearable, and returns the recording's folder.</summary>
    public static string WriteRecording(this TempFolder folder, string relative, string subject, Script script, params Wearable[] wearables)
    {
        var sensors = wearables.Select(wearable => new { id = wearable.Id, kind = "inertial", placement = Names.Of(wearable.Placement), file = $"{wearable.Id}.csv" });
        folder.Write(Path.Combine(relative, "recording.json"), JsonSerializer.Serialize(new { format = 1, subject, sensors }));
        folder.Write(Path.Combine(relative, "labels.csv"), "start,end,activity\n" + string.Concat(script.Labels.Select(span => Invariant($"{span.Start},{span.End},{span.Name}\n"))));
        foreach (Wearable wearable in wearables)
        {
            folder.Write(Path.Combine(relative, $"{wearable.Id}.csv"), wearable.Record(script).ToCsv());
        }

        return folder[relative];
    }

    /// <summary>Writes the same script for <c>subject-1</c>, <c>subject-2</c> and so on, each with noise of its own, and returns the set's folder.</summary>
    public static string WriteDataSet(this TempFolder folder, string relative, int subjects, Script script, params Wearable[] wearables)
    {
        for (int subject = 1; subject <= subjects; subject++)
        {
            folder.WriteRecording(Path.Combine(relative, $"subject-{subject}"), $"subject-{subject}", script, [.. wearables.Select(wearable => wearable with { Seed = wearable.Seed + subject })]);
        }

        return folder[relative];
    }

    public static string ToCsv(this SampleBlock samples)
    {
        var text = new StringBuilder(samples.Width == 6 ? "time,ax,ay,az,gx,gy,gz\n" : "time,ax,ay,az\n");
        for (int row = 0; row < samples.Count; row++)
        {
            text.Append(Invariant($"{samples.Times[row]:0.####},")).AppendJoin(',', samples.Row(row).ToArray().Select(value => Invariant($"{value:0.####}"))).Append('\n');
        }

        return text.ToString();
    }
}
