using System.CommandLine;
using HarActors.Cli.Options;
using HarActors.Cli.Output;
using HarActors.Cli.Views;
using HarActors.Simulation;

namespace HarActors.Cli.Commands;

internal sealed class SimulateCommand : HarCommand
{
    private readonly Terminal _terminal;
    private readonly Option<string> _out = new("--out") { HelpName = "DIR", Required = true, Description = "Where to write a folder for each home." };
    private readonly ScenarioOptions _scenario = new();
    private readonly DropoutOption _dropout = new();

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Write labelled recordings of simulated homes.")
    {
        _terminal = terminal;
        AddOptions([_out, .. _scenario.All, _dropout]);
    }

    public override IReadOnlyList<Example> Examples { get; } =
    [
        new("An hour of one home, to try the other commands on", "har simulate --out demo --hours 1"),
        new("A day of three homes with two residents each", "har simulate --out homes --homes 3 --residents 2 --seed 7"),
        new("A night in which the clocks change", "har simulate --out night --start 2026-03-28T21:00 --time-zone Europe/Madrid --hours 12"),
    ];

    protected override Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Read(parsed);
        string folder = parsed.GetRequiredValue(_out);
        int count = _scenario.Homes(parsed);
        var sensors = Enumerable.Range(1, count).SelectMany(number => SimulatedHome.Of(scenario, number).Residents).SelectMany(resident => resident.Recording.Sensors);
        var dropout = _dropout.Fit(_dropout.Read(parsed), sensors.Distinct(), deadline: null, _terminal.Messages);
        RequireRoom(folder, count);
        List<string[]> rows = [];
        using (Progress progress = _terminal.Messages.Start("Simulating"))
        {
            for (int number = 1; number <= count; number++)
            {
                progress.Report($"home {number} of {count}");
                SimulatedHome home = SimulatedHome.Of(scenario, number);
                HomeWriter.Write(home with { Residents = [.. home.Residents.Select(resident => resident with { Recording = dropout.Apply(resident.Recording) })] }, folder, cancellation);
                rows.AddRange(home.Residents.Select(SimulationView.Row));
            }
        }

        SimulationView.Show(_terminal.Screen, rows, scenario, folder);
        return Task.CompletedTask;
    }

    private static void RequireRoom(string folder, int homes)
    {
        if (File.Exists(folder))
        {
            throw new IOException($"{folder}: this is a file, and the homes need a folder.");
        }

        if (Enumerable.Range(1, homes).Select(number => Path.Combine(folder, SimulatedHome.NameOf(number))).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new IOException($"{taken}: this exists already. Remove it, or choose another --out.");
        }
    }
}
