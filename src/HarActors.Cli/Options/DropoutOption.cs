using System.CommandLine;
using HarActors.Cli.Output;
using HarActors.Recordings.Manifests;
using HarActors.Simulation.Faults;

namespace HarActors.Cli.Options;

internal sealed class DropoutOption : Option<string[]>
{
    /// <param name="more">What else to say of it for this command.</param>
    public DropoutOption(string more = "")
        : base("--dropout")
    {
        (HelpName, Arity) = ("SPEC", ArgumentArity.OneOrMore);
        Description = $"Simulate sensor faults, as in '{DropoutSyntax.Example}' or 'belt,wrist:off,from=1m,to=5m;seed=2'. "
            + $"Faults: {string.Join(", ", DropoutSyntax.FaultNames)}. {more}".TrimEnd();
    }

    public string[] Specs(ParseResult parsed) => [.. (parsed.GetValue(this) ?? []).Distinct()];

    /// <summary>For a command that takes one spec.</summary>
    public Dropout Read(ParseResult parsed) => Specs(parsed) switch
    {
        [] => Dropout.None,
        [var spec] => Parse(spec, null, out _),
        var specs => throw new UsageException($"This command takes one {Name}. Join the faults with semicolons: '{string.Join(';', specs)}'."),
    };

    public Dropout Parse(string spec, Setting? setting, out double? amount)
    {
        try
        {
            return DropoutSyntax.Parse(spec, setting, out amount);
        }
        catch (FormatException error)
        {
            throw new UsageException($"{Name}: {error.Message}");
        }
    }

    /// <summary>Checks the faults against the sensors that they are for.</summary>
    /// <param name="deadline">Null for files, which wait for every sample.</param>
    public Dropout Fit(Dropout dropout, IEnumerable<Sensor> sensors, TimeSpan? deadline, Messages messages)
    {
        try
        {
            dropout.RequireAmong([.. sensors]);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{Name}: {error.Message}", error);
        }

        if (deadline is null && dropout.Clauses.Any(clause => clause.Fault is Delay))
        {
            messages.Warn($"{Name}: a file holds late samples in their place, so 'delay' changes nothing. It acts on live data, as in `har recognize --live`.");
        }

        return dropout with { DeadlineSeconds = deadline?.TotalSeconds ?? double.PositiveInfinity };
    }
}
