using System.CommandLine;

namespace HarActors.Cli.Options;

internal sealed class JsonOption : Option<bool>
{
    public JsonOption()
        : base("--json") => Description = "Print JSON instead of tables.";
}
