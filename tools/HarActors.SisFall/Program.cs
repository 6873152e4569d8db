// SisFall names what each trial shows, and labels only walking and running. This joins each person's trials into one
// recording, so that their walking gives the body frame for the rest, and labels the rest by rule, for training.
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;
using HarActors.Signals.Sampling;
using HarActors.SisFall;

const double GapSeconds = 10;
if (args is not [string input, string output] || !Directory.Exists(input))
{
    Console.Error.WriteLine("usage: HarActors.SisFall SISFALL-FOLDER OUT-FOLDER");
    return 2;
}

foreach (var person in RecordingFinder.Find(input).Select(path => RecordingFinder.Open(path, Placement.Waist, Console.Error.WriteLine)).GroupBy(trial => trial.Subject))
{
    string folder = Directory.CreateDirectory(Path.Combine(output, person.Key)).FullName;
    File.WriteAllText(Path.Combine(folder, Manifest.FileName), $$"""
        { "format": 1, "subject": "{{person.Key}}", "sensors": [{ "id": "waist", "kind": "inertial", "placement": "waist", "file": "waist.csv" }] }
        """);
    using StreamWriter samples = File.CreateText(Path.Combine(folder, "waist.csv")), labels = File.CreateText(Path.Combine(folder, SpanFile.Labels));
    samples.WriteLine("time,ax,ay,az");
    labels.WriteLine("start,end,activity");
    double offset = 0;
    foreach (Recording recording in person.Where(trial => Path.GetFileName(trial.Path).StartsWith('D')))
    {
        SampleBlock[] blocks = [.. recording.Tracks[0].Blocks];
        var trial = new Trial([.. blocks.SelectMany(block => block.Times)], [.. blocks.SelectMany(block => block.Times.Select((_, row) => Reading.From(block.Row(row)).AccelerationG))]);
        NamedSpan[] spans = SpanFile.ReadLabels(recording) is { Length: > 0 } given ? given : trial.Label(Path.GetFileName(recording.Path)[..3]);
        if (spans.Length > 0)
        {
            Array.ForEach(spans, span => labels.WriteLine($"{offset + span.Start:0.00},{offset + span.End:0.00},{span.Name}"));
            foreach ((double time, var g) in trial.Times.Zip(trial.AccelerationG))
            {
                samples.WriteLine($"{offset + time:0.000},{g.X},{g.Y},{g.Z}");
            }

            offset += Math.Ceiling(trial.Times[^1]) + GapSeconds;
        }
    }
}

return 0;
