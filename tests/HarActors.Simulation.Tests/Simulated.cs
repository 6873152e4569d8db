using HarActors.Recordings;

namespace HarActors.Simulation.Tests;

internal sealed record Row(double Time, float[] Values);

/// <summary>Short ways to a simulated resident and their samples.</summary>
internal static class Simulated
{
    public static Scenario Hours(double hours) => new() { Seconds = hours * 3600, FallsPerDay = 0 };

    public static Resident Alone(this Scenario scenario, int home = 1) => SimulatedHome.Of(scenario, home).Residents.Single();

    public static IEnumerable<Row> Rows(this Resident resident, string sensor) => resident.Recording.Tracks.Single(track => track.Sensor.Id.Value == sensor).Rows();

    public static IEnumerable<Row> Rows(this Track track) =>
        track.Blocks.SelectMany(block => block.Times.Select((time, row) => new Row(time, block.Row(row).ToArray())));
}
