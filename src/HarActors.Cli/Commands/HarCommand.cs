using System.CommandLine;

namespace HarActors.Cli.Commands;

internal sealed record Example(string Purpose, string CommandLine);

/// <summary>A command of <c>har</c>. It fails by throwing, or by reporting an error and carrying on.</summary>
internal abstract class HarCommand : Command
{
    protected HarCommand(string name, string description)
        : base(name, description) => SetAction(RunAsync);

    public abstract IReadOnlyList<Example> Examples { get; }

    protected abstract Task RunAsync(ParseResult parsed, CancellationToken cancellation);

    protected void AddOptions(params Option[] options) => Array.ForEach(options, Add);
}
