using System.CommandLine;
using HarActors.Actors.Configuration;
using HarActors.Recordings.Homes;

namespace HarActors.Cli.Options;

internal sealed class HomeOption : Option<string>
{
    public HomeOption()
        : base("--home") => (HelpName, Description) = ("FILE", "A HOCON file with the home's rooms, sensors and residents. It overrides what the recordings say of them.");

    public Home? Read(ParseResult parsed) => parsed.GetValue(this) is { } path ? HomeFile.Read(path) : null;
}
