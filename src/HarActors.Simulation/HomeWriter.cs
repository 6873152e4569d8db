using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;
using HarActors.Recordings.Writing;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation;

/// <summary>Writes a simulated home as a recording for each resident, with its truth.</summary>
internal static class HomeWriter
{
    /// <summary>The home's folder appears in <paramref name="folder"/> only once it is whole. It must not exist yet.</summary>
    public static void Write(SimulatedHome home, string folder, CancellationToken cancellation = default)
    {
        string aside = Directory.CreateDirectory(Path.Combine(folder, $".{home.Name}.{Path.GetRandomFileName()}.partial")).FullName;
        try
        {
            WriteInto(aside, home, cancellation);
            Directory.Move(aside, Path.Combine(folder, home.Name));
        }
        catch
        {
            Directory.Delete(aside, recursive: true);
            throw;
        }
    }

    private static void WriteInto(string folder, SimulatedHome home, CancellationToken cancellation)
    {
        (string Path, Track Track)[] files = [.. home.Residents
            .SelectMany(resident => resident.Recording.Tracks.Select(track => (Path: Path.GetFullPath(FileOf(track.Sensor), FolderOf(resident)), track)))
            .DistinctBy(file => file.Path)];
        try
        {
            Parallel.ForEach(files, new ParallelOptions { CancellationToken = cancellation }, file => SampleWriter.Write(file.Track, file.Path, cancellation));
        }
        catch (AggregateException errors) when (errors.InnerException is IOException error)
        {
            throw new IOException($"{Path.GetDirectoryName(folder)}: {home.Name} cannot be written there. Check the free space.", error);
        }

        foreach (Resident resident in home.Residents)
        {
            WriteTruth(resident.Truth, Directory.CreateDirectory(FolderOf(resident)).FullName);
            ManifestWriter.Write(resident.Recording, FolderOf(resident), FileOf);
        }

        string FolderOf(Resident resident) => Path.Combine(folder, Path.GetFileName(resident.Recording.Path));

        string FileOf(Sensor sensor) => sensor.IsWearable ? $"{sensor.Id}.csv.gz"
            : sensor.Kind == SensorKind.Receiver || home.Residents.Count == 1 ? $"{sensor.Id}.csv"
            : $"../sensors/{sensor.Id}.csv";
    }

    private static void WriteTruth(Truth truth, string folder)
    {
        SpanWriter.Write(Path.Combine(folder, SpanFile.Labels), "activity", truth.Labels);
        SpanWriter.Write(Path.Combine(folder, "rooms.csv"), "room", truth.Rooms);
        SpanWriter.Write(Path.Combine(folder, "falls.csv"), column: null, truth.Falls);
        SpanWriter.Write(Path.Combine(folder, "steps.csv"), "steps", truth.Steps.Select(walk => new NamedSpan(walk.Start, walk.End, $"{walk.Steps}")));
    }
}
