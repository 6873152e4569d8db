using System.CommandLine;
using HarActors.Actors.Configuration;
using HarActors.Recordings.Homes;

namespace HarActors.Cli.Options;

internal sealed class HomeOption : Option<string>
{
    public HomeOption()
        : base("--home") => (HelpName, Description) = ("FILE", "A HOCON file with the home's rooms, sensors, residents and alert rules. It overrides what the recordings say of them.");

    /// <summary>The configuration with the home's own alert rules.</summary>
    public HarConfig Adjust(ParseResult parsed, HarConfig config) => parsed.GetValue(this) is { } path ? config.ForHome(path) : config;

    public Home? Read(ParseResult parsed) => parsed.GetValue(this) is { } path ? HomeFile.Read(path) : null;
}
