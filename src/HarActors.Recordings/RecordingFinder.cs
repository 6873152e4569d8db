using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Samples;

namespace HarActors.Recordings;

/// <summary>Finds and opens what a user names as input: a file of samples, a recording, or a folder tree of recordings.</summary>
internal static class RecordingFinder
{
    /// <summary>The path of each recording, in order.</summary>
    public static string[] Find(string input)
    {
        if (File.Exists(input))
        {
            return [Path.GetFileName(input) != Manifest.FileName ? input : Path.GetDirectoryName(input) is { Length: > 0 } folder ? folder : "."];
        }

        if (!Directory.Exists(input))
        {
            throw new FileNotFoundException($"{input}: there is no such file or folder.");
        }

        string[] folders = [.. Directory.EnumerateFiles(input, Manifest.FileName, SearchOption.AllDirectories)
            .Select(manifest => Path.GetDirectoryName(manifest)!)
            .Order(StringComparer.Ordinal)];
        return folders.Length > 0 ? folders
            : throw new InvalidDataException($"{input}: there is no {Manifest.FileName} in this folder or below it. To read a single CSV file, name the file.");
    }

    /// <param name="placement">Stands in for a placement that the recording does not give.</param>
    /// <param name="warn">Is told of data that had to be left out, whenever it is read.</param>
    public static Recording Open(string path, Placement placement, Action<string> warn, Home? home = null)
    {
        string name = Path.GetFileName(path).Split('.')[0];
        Recording recording = Directory.Exists(path)
            ? Manifest.Read(path, warn, home)
            : new Recording(path, name, [SampleFile.AsTrack(new Sensor(new SensorId(name), SensorKind.Inertial), path, warn)]);
        return recording with
        {
            Tracks = [.. recording.Tracks.Select(track => track.Sensor is { IsWearable: true, Placement: Placement.Unknown }
                ? track with { Sensor = track.Sensor with { Placement = placement } }
                : track)],
        };
    }
}
