using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using HarActors.Recordings;

namespace HarActors.Cli;

/// <summary>The command line is wrong, whatever the files hold.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    public static void ThrowIfWrong(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.Action is not ParseErrorAction && parsed.Action != command.Action)
        {
            return;
        }

        // The parser takes a misspelt option for one more path.
        string[] loose = [.. parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value), .. parsed.UnmatchedTokens];
        if (loose.FirstOrDefault(word => word.StartsWith('-') && !Path.Exists(word)) is { } option)
        {
            throw new UsageException($"There is no option '{option}'. {Spelling.Suggest(option, command.Options.Select(known => known.Name))}");
        }

        if (command.Subcommands.Count > 0 && loose is [var name, ..])
        {
            throw new UsageException($"There is no command '{name}'. {Spelling.Suggest(name, command.Subcommands.Select(known => known.Name))}");
        }

        if (parsed.Errors is [var first, ..])
        {
            throw new UsageException(first.Message);
        }

        if (parsed.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
        {
            throw new UsageException("An argument is empty.");
        }
    }
}
