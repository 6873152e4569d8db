using System.Globalization;
using System.Net;
using HarActors.Cli.Output;

namespace HarActors.Cli.Reporting;

/// <summary>Writes markup. Whatever fills a hole in it is escaped, so no user's text can become markup.</summary>
internal sealed class Html(TextWriter writer) : IFormatProvider, ICustomFormatter
{
    public void Add(FormattableString markup) => writer.Write(markup.ToString(this));

    public void Line(FormattableString markup) => writer.Write(markup.ToString(this) + "\n");

    /// <param name="nameColumns">How many of the first columns hold words rather than figures.</param>
    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows, int nameColumns = 1)
    {
        Add($"<div class='scroll'><table><thead><tr>");
        foreach ((int i, string header) in headers.Index())
        {
            Add($"<th scope='col' class='{(i < nameColumns ? "words" : "figure")}'>{header}</th>");
        }

        Line($"</tr></thead><tbody>");
        foreach (IEnumerable<string> row in rows)
        {
            Add($"<tr>");
            foreach ((int i, string cell) in row.Index())
            {
                Add($"<td class='{(i >= nameColumns ? "figure" : cell.Length <= (i == 0 ? 24 : 16) ? "words short" : "words")}'>{cell}</td>");
            }

            Line($"</tr>");
        }

        Line($"</tbody></table></div>");
    }

    public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    public string Format(string? format, object? arg, IFormatProvider? formatProvider) => WebUtility.HtmlEncode(Wording.Printable(arg switch
    {
        double number => number.ToString(format ?? "0.##", CultureInfo.InvariantCulture),
        IFormattable value => value.ToString(format, CultureInfo.InvariantCulture),
        _ => arg?.ToString() ?? "",
    }));
}
