using System.CommandLine;
using HarActors.Actors.Configuration;

namespace HarActors.Cli.Options;

internal sealed class ConfigOption : Option<string>
{
    public ConfigOption()
        : base("--config") => (HelpName, Description) = ("FILE", "A HOCON file with settings that replace the defaults.");

    public HarConfig Read(ParseResult parsed) => HarConfig.Load(parsed.GetValue(this));
}
