using HarActors.Recordings.Tables;

namespace HarActors.Recordings.Truth;

/// <summary>A stretch of time in seconds, and what it is called: an activity or a room.</summary>
internal readonly record struct NamedSpan(double Start, double End, string Name);

/// <summary>Reads the truth files of a recording, which only training and evaluation may do.</summary>
internal static class SpanFile
{
    public const string Labels = "labels.csv", Rooms = "rooms.csv", Falls = "falls.csv";

    public static NamedSpan[] ReadLabels(Recording recording) => Read(Path.Combine(recording.Path, Labels), "activity");

    public static NamedSpan[] ReadRooms(Recording recording) => Read(Path.Combine(recording.Path, Rooms), "room");

    /// <summary>Null when the recording does not say; a header alone says that no fall happened.</summary>
    public static NamedSpan[]? ReadFalls(Recording recording) => Path.Combine(recording.Path, Falls) is var path && File.Exists(path) ? Read(path, "start") : null;

    /// <summary>The rows as written, with names in lower case. A missing file has none.</summary>
    public static NamedSpan[] Read(string path, string column)
    {
        if (!File.Exists(path))
        {
            return [];
        }

        using var table = new CsvTable(path, "start", "end", column);
        List<NamedSpan> spans = [];
        while (table.MoveNext())
        {
            var span = new NamedSpan(table.Number(table.Column("start")), table.Number(table.Column("end")), table.Name(table.Column(column)).ToLowerInvariant());
            if (span.End < span.Start)
            {
                throw table.Error("the end is before the start.");
            }

            if (span.Name.Length > 0)
            {
                spans.Add(span);
            }
        }

        return [.. spans];
    }
}
