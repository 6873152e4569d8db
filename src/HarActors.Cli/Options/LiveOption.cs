using System.CommandLine;

namespace HarActors.Cli.Options;

internal sealed class LiveOption : Option<bool>
{
    public LiveOption()
        : base("--live") => Description = "Decide as on live data: within seconds, and without a first pass over the samples.";
}
