using System.Text.RegularExpressions;
using HarActors.Recordings.Manifests;

namespace HarActors.Actors.Configuration;

/// <summary>Finds the line of each key and list item. Akka's parser keeps no lines, and lets a repeated key replace the first in silence.</summary>
internal static partial class HoconOutline
{
    /// <param name="text">With sound brackets and quotes, as <see cref="HoconFile.ReadText"/> gives it.</param>
    public static Dictionary<string, int> LinesOf(string text, string file)
    {
        Dictionary<string, int> lines = [];
        Stack<Bracket> open = new([new Bracket("", isList: false)]);
        string? entry = null;
        int line = 1;
        foreach (string token in Tokens().Matches(text).Select(match => match.Value).Where(token => token is not (['#', ..] or ['/', '/', ..])))
        {
            line += token == "\n" ? 1 : 0;
            if (token is "\n" or "," or "}" or "]")
            {
                entry = null;
                if (token is "}" or "]" && open.Count > 1)
                {
                    open.Pop();
                }

                continue;
            }

            Bracket inside = open.Peek();
            if (entry is null && (inside.IsList || token is not ("{" or "[" or "=" or ":")))
            {
                string[] keys = inside.IsList ? [$"{++inside.Items}"] : token[0] == '"' ? [token.Trim('"')] : token.Split('.');
                inside.Latest = entry = keys.Aggregate(inside.Path, Place.PathOf);
                if (!lines.TryAdd(entry, line))
                {
                    throw new InvalidDataException($"{file}, line {line}: '{keys[^1]}' is given twice, first on line {lines[entry]}.");
                }
            }

            if (token is "{" or "[")
            {
                open.Push(new Bracket(inside.Latest ?? inside.Path, token == "["));
                entry = null;
            }
        }

        return lines;
    }

    [GeneratedRegex("""#.*|//.*|"(?:\\.|[^"\\\n])*"|\$\{[^}\n]*\}|[{}\[\],=:\n]|[^\s{}\[\],=:"#]+""")]
    private static partial Regex Tokens();

    private sealed class Bracket(string path, bool isList)
    {
        public string Path { get; } = path;

        public bool IsList { get; } = isList;

        public int Items { get; set; }

        /// <summary>The path of its latest key or item, whose value may open on the next line.</summary>
        public string? Latest { get; set; }
    }
}
