using Spectre.Console;

namespace HarActors.Cli.Output;

/// <summary>Values as a person reads them.</summary>
internal static class Wording
{
    public static string Duration(double seconds) => (long)Math.Round(seconds) switch
    {
        < 60 => $"{seconds:0.#} s",
        < 3600 and var whole => $"{whole / 60} min {whole % 60:00} s",
        < 48 * 3600 and var whole => $"{whole / 3600} h {whole / 60 % 60:00} min",
        var whole => $"{whole / 86400} d {whole / 3600 % 24:00} h",
    };

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Text from a file must not move the cursor or break the line.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>A user's text, for use inside markup.</summary>
    public static string Escape(string text) => Markup.Escape(Printable(text));
}
