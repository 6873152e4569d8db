using Akka.Actor;
using HarActors.Actors.Streams;
using HarActors.Cli.Output;
using HarActors.Cli.Views;
using HarActors.Recognition;
using HarActors.Recognition.Models;
using HarActors.Recognition.Results;
using HarActors.Recognition.Timelines;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Cli.Recognizing;

/// <param name="Columns">The main activity in each column of the timeline on the screen.</param>
internal sealed record Recognized(Job Job, Summary Summary, string[] Columns);

/// <summary>Runs recordings through the actors, several at a time. One that fails is reported, and the others go on.</summary>
internal sealed class Batch(ActorSystem system, Pipeline pipeline, IReadOnlySet<SensorId> without, int columns, Messages messages)
{
    /// <returns>The recordings that succeeded, in the order of the jobs.</returns>
    public async Task<Recognized[]> RunAsync(Job[] jobs, CancellationToken cancellation)
    {
        using Progress progress = messages.Start("Recognising");
        var results = new Recognized?[jobs.Length];
        int done = 0;
        await Parallel.ForAsync(0, jobs.Length, cancellation, async (i, token) =>
        {
            try
            {
                results[i] = await RunAsync(jobs[i], jobs.Length == 1 ? progress : null, token);
            }
            catch (Exception error) when (!token.IsCancellationRequested)
            {
                messages.Error(error, jobs[i].Recording.Path);
            }
            catch (Exception)
            {
                throw new OperationCanceledException(token);
            }

            progress.Report($"{Interlocked.Increment(ref done)} of {jobs.Length} recordings");
        });
        return [.. results.OfType<Recognized>()];
    }

    /// <summary>With every sensor left out, the answer is unknown for as long as they recorded.</summary>
    private static SubjectUpdate Unknown(Recording recording)
    {
        (double first, double last) = recording.Tracks.SelectMany(track => track.Blocks).Aggregate(
            (First: double.PositiveInfinity, Last: double.NegativeInfinity),
            (span, block) => (Math.Min(span.First, block.Times[0]), Math.Max(span.Last, block.Times[^1])));
        Bout[] bouts = first > last ? [] : [new Bout(Grid.StartOf(Grid.WindowAt(first)), Grid.StartOf(Grid.WindowAt(last) + 1), Activity.Unknown, 0)];
        return new SubjectUpdate(bouts, null, null, []);
    }

    private async Task<Recognized> RunAsync(Job job, Progress? progress, CancellationToken cancellation)
    {
        Recording recording = UsableSensors.For(pipeline.Model, job.Recording.Keeping(sensor => !without.Contains(sensor.Id)), messages);
        Recording usable = job.Recording.Keeping(pipeline.Model.CanUse);
        if (usable.Tracks.Count == 0)
        {
            throw new InvalidDataException($"{recording.Path}: the model can use none of this recording's sensors.");
        }

        using ResultWriter? writer = job.Folder is null ? null : new ResultWriter(recording, job.Folder);
        var summarizer = new Summarizer(recording);
        var sketch = new TimelineSketch();
        if (recording.Tracks.Count > 0)
        {
            await system.RecognizeAsync(recording, pipeline, Receive, cancellation);
        }
        else
        {
            messages.Warn($"{recording.Path}: no sensor is left, so the activity is unknown.");
            Receive(Unknown(usable));
        }

        cancellation.ThrowIfCancellationRequested();
        Summary summary = summarizer.Finish();
        writer?.Commit(summary);
        return new Recognized(job, summary, sketch.Columns(columns));

        void Receive(SubjectUpdate update)
        {
            writer?.Add(update);
            summarizer.Add(update);
            Array.ForEach(update.Bouts, sketch.Add);
            if (update.Open is { } open)
            {
                progress?.Report($"{Wording.Duration(open.End - (sketch.Start ?? open.Start))} done");
            }
        }
    }
}
