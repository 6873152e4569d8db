using Akka.Actor;
using Akka.Configuration;

namespace HarActors.Actors.Configuration;

/// <summary>The <c>har.actors</c> section of the configuration.</summary>
internal sealed record ActorSettings(TimeSpan Deadline, TimeSpan Tick, TimeSpan MinBackoff, TimeSpan MaxBackoff, TimeSpan SliceTimeout)
{
    public const string ComputeDispatcher = "har.dispatchers.compute", FileDispatcher = "akka.actor.default-blocking-io-dispatcher";

    public static ActorSettings Of(ActorSystem system) => Read(system.Settings.Config);

    public static ActorSettings Read(Config config)
    {
        var actors = new Section(config, "har.actors");
        TimeSpan least = TimeSpan.FromMilliseconds(10), minBackoff = actors.Duration("min-backoff", least);
        return new(actors.Duration("deadline"), actors.Duration("tick", least), minBackoff, actors.Duration("max-backoff", minBackoff), actors.Duration("slice-timeout", least));
    }
}
