using HarActors.Recordings.Tables;
using HarActors.Recordings.Truth;

namespace HarActors.Recordings.Writing;

/// <summary>Writes a truth file, with times to the millisecond.</summary>
internal static class SpanWriter
{
    /// <param name="column">The header of the spans' names, or null to leave them out.</param>
    public static void Write(string path, string? column, IEnumerable<NamedSpan> spans)
    {
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine(column is null ? "start,end" : $"start,end,{column}");
        foreach (NamedSpan span in spans)
        {
            file.WriteLine(FormattableString.Invariant($"{span.Start:0.###},{span.End:0.###}{(column is null ? "" : "," + CsvText.Cell(span.Name))}"));
        }
    }
}
