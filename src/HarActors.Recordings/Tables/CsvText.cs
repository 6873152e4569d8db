using System.Text;

namespace HarActors.Recordings.Tables;

/// <summary>The quoting rules of CSV, both ways.</summary>
internal static class CsvText
{
    /// <summary>The cells of a line, unquoted and trimmed, without the empty ones at its end.</summary>
    public static List<string> Split(string line, char delimiter)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false;
        for (int i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == delimiter && !quoted))
            {
                cells.Add(cell.ToString().Trim().Trim('\u001A', '\u200B', '\uFEFF'));
                cell.Clear();
            }
            else if (line[i] != '"')
            {
                cell.Append(line[i]);
            }
            else if (quoted && i + 1 < line.Length && line[i + 1] == '"')
            {
                cell.Append(line[++i]);
            }
            else
            {
                quoted = !quoted;
            }
        }

        return cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)];
    }

    /// <summary>A cell that holds a user's text. An apostrophe keeps a spreadsheet from running it as a formula.</summary>
    public static string Cell(string text)
    {
        string inert = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(",\"\r\n") ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
