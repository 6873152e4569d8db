using Akka.Actor;
using HarActors.Actors.Configuration;
using HarActors.Cli.Output;
using HarActors.Recognition;
using HarActors.Recordings.Manifests;

namespace HarActors.Cli.Recognizing;

/// <summary>The recordings that a command was asked to recognise, and how.</summary>
internal sealed record Assignment(HarConfig Config, Pipeline Pipeline, IReadOnlySet<SensorId> Without, Job[] Jobs)
{
    public async Task<Recognized[]> RunAsync(Terminal terminal, CancellationToken cancellation)
    {
        using ActorSystem system = ActorSystem.Create("har", Config.Hocon);
        return await new Batch(system, Pipeline, Without, terminal.Width - 1, terminal.Messages).RunAsync(Jobs, cancellation);
    }
}
