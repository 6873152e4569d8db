using Akka.Configuration;
using HarActors.Recordings.Tables;

namespace HarActors.Actors.Configuration;

/// <summary>Parses a user's HOCON file.</summary>
internal static class HoconFile
{
    public static Config Read(string path) => Parse(ReadText(path), path);

    public static string ReadText(string path)
    {
        string text = TextFile.ReadAll(path).ReplaceLineEndings("\n").Replace('\u00A0', ' ') + "\n";
        RequireSoundLines(text, path);
        return text;
    }

    public static Config Parse(string text, string path)
    {
        try
        {
            return ConfigurationFactory.ParseString(text);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The parser throws a different type for each kind of mistake, plain Exception among them.
            throw new InvalidDataException($"{path}: this is not valid HOCON. {error.Message}", error);
        }
    }

    /// <summary>Akka's parser takes unclosed brackets and quotes in silence, and reports no line for anything.</summary>
    private static void RequireSoundLines(string text, string path)
    {
        Stack<(char Closer, int Line)> open = [];
        foreach ((int index, string line) in text.Split('\n').Index())
        {
            if (line.TrimStart().StartsWith("include ", StringComparison.Ordinal))
            {
                throw new InvalidDataException($"{path}, line {index + 1}: include is not supported. Put the settings in this file.");
            }

            bool quoted = false;
            for (int i = 0; i < line.Length && (quoted || !(line[i] == '#' || line.AsSpan(i).StartsWith("//"))); i++)
            {
                if (quoted || line[i] == '"')
                {
                    (quoted, i) = (quoted != (line[i] == '"'), line[i] == '\\' ? i + 1 : i);
                }
                else if (line[i] is '{' or '[')
                {
                    open.Push((line[i] == '{' ? '}' : ']', index + 1));
                }
                else if (line[i] is '}' or ']' && (!open.TryPop(out var last) || last.Closer != line[i]))
                {
                    throw new InvalidDataException($"{path}, line {index + 1}: this {line[i]} closes nothing.");
                }
                else if (line[i] == ',' && IsBetweenDigits(line, i) && !open.Any(bracket => bracket.Closer == ']'))
                {
                    throw new InvalidDataException($"{path}, line {index + 1}: a comma ends a value. Write numbers like 1500 or 1.5.");
                }
                else if (line[i] is '\u201C' or '\u201D')
                {
                    throw new InvalidDataException($"{path}, line {index + 1}: use straight quotes (\") instead of curly ones.");
                }
            }

            if (quoted)
            {
                throw new InvalidDataException($"{path}, line {index + 1}: a quote is not closed.");
            }
        }

        if (open.TryPop(out var unclosed))
        {
            throw new InvalidDataException($"{path}, line {unclosed.Line}: the bracket that opens here has no {unclosed.Closer}.");
        }
    }

    private static bool IsBetweenDigits(string line, int at) => at > 0 && at + 1 < line.Length && char.IsAsciiDigit(line[at - 1]) && char.IsAsciiDigit(line[at + 1]);
}
