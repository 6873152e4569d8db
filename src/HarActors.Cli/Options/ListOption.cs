using System.CommandLine;

namespace HarActors.Cli.Options;

/// <summary>Names with commas between them. The option may also be repeated.</summary>
internal class ListOption : Option<string[]>
{
    public ListOption(string name, string item, string description)
        : base(name) => (HelpName, Description, Arity) = ($"{item},...", description, ArgumentArity.OneOrMore);

    public string[] Items(ParseResult parsed) =>
        [.. (parsed.GetValue(this) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
}
