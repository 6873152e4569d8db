using Akka.Configuration;
using Akka.TestKit;
using HarActors.Actors.Configuration;

namespace HarActors.Actors.Tests;

/// <summary>An actor system with the default configuration, whose timers fire only when a test advances them.</summary>
public abstract class FrozenTimeKit() : Akka.TestKit.Xunit2.TestKit(ConfigurationFactory.ParseString(Overrides).WithFallback(HarConfig.Load().Hocon))
{
    /// <summary>Only a test that hangs waits this long.</summary>
    private protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private const string Overrides = """
        akka.scheduler.implementation = "Akka.TestKit.TestScheduler, Akka.TestKit"
        akka.test.single-expect-default = 30s
        """;

    private protected TestScheduler Scheduler => (TestScheduler)Sys.Scheduler;

    private protected ActorSettings Settings => ActorSettings.Of(Sys);
}
