using HarActors.Recordings.Tables;

namespace HarActors.Recordings.Truth;

/// <summary>Reads a recording's true count of steps, which only evaluation may do.</summary>
internal static class StepFile
{
    public const string Name = "steps.csv";

    /// <summary>The sum of the rows, and 0 without the file.</summary>
    public static double Total(Recording recording)
    {
        string path = Path.Combine(recording.Path, Name);
        if (!File.Exists(path))
        {
            return 0;
        }

        using var table = new CsvTable(path, "start", "end", "steps");
        double total = 0;
        while (table.MoveNext())
        {
            total += table.Number(table.Column("steps")) is >= 0 and var steps ? steps : throw table.Error("a count of steps must be 0 or more.");
        }

        return total;
    }
}
