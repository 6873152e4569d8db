using System.CommandLine;
using HarActors.Recognition.Models;

namespace HarActors.Cli.Options;

internal sealed class ModelOption : Option<string>
{
    private const string BuiltIn = "built-in";

    public ModelOption(string description)
        : base("--model") => (HelpName, Description) = ($"FILE|{BuiltIn}", description);

    public Model Read(ParseResult parsed) => parsed.GetValue(this) is { } path and not BuiltIn ? ModelFile.Load(path) : ModelFile.BuiltIn;
}
