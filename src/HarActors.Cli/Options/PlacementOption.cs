using System.CommandLine;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;

namespace HarActors.Cli.Options;

internal sealed class PlacementOption : Option<string>
{
    public PlacementOption()
        : base("--placement") => (HelpName, Description) = ("P", $"Where a sensor was worn, if the input does not say: {string.Join(", ", Names.All<Placement>())}.");

    public Placement Read(ParseResult parsed)
    {
        try
        {
            return parsed.GetValue(this) is { } name ? Sensor.ParsePlacement(name, Name) : Placement.Unknown;
        }
        catch (InvalidDataException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
