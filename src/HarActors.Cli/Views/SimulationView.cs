using HarActors.Cli.Output;
using HarActors.Recordings;
using HarActors.Simulation;
using Spectre.Console;

namespace HarActors.Cli.Views;

/// <summary>What was simulated, a row for each resident.</summary>
internal static class SimulationView
{
    public static string[] Row(Resident resident) =>
    [
        Wording.Escape(resident.Recording.Path),
        string.Join(", ", resident.Recording.Sensors.Where(sensor => sensor.IsWearable).Select(sensor => Names.Of(sensor.Placement))),
        $"{resident.Recording.Sensors.Count(sensor => sensor.IsAmbient)}",
        $"{resident.Recording.Plan.Rooms.Count}",
        $"{resident.Truth.Steps.Sum(walk => walk.Steps)}",
        $"{resident.Truth.Falls.Count()}",
    ];

    public static void Show(IAnsiConsole screen, IEnumerable<string[]> rows, Scenario scenario, string folder) => screen.WriteTable(
        $"Simulated {Wording.Duration(scenario.Seconds)} in {Wording.Escape(folder)}", ["recording", "wearables", "ambient sensors", "rooms", "steps", "falls"], rows, nameColumns: 2);
}
