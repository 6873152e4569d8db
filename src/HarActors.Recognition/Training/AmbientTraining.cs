using HarActors.Learning;
using HarActors.Learning.Networks;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Training;

/// <summary>
/// Trains a small network for each ambient sensor, all at once: the loss is that of the sum of their outputs, so each
/// learns what it adds to the others. Sensors drop out at random, so any subset works.
/// </summary>
internal sealed class AmbientTraining
{
    public const int Batches = 1200;
    private const float SensorLoss = 0.1f, LabelSmoothing = 0.03f;

    private static readonly NetworkShape Shape = new([32], InputDropout: 0.1f, HiddenDropout: 0.1f, WeightDecay: 0.1f);

    private readonly Model _model;
    private readonly Random _random;
    private readonly (ExpertRole Role, Backpropagation Network)[] _experts;

    public AmbientTraining(Model model, IReadOnlyList<Lesson> lessons, int seed)
    {
        (_model, _random) = (model, new Random(seed));
        _experts =
        [
            .. from track in lessons.SelectMany(lesson => lesson.Ambient)
               group track by RoleOf(track.Sensor) into tracks
               let rows = tracks.SelectMany(track => track.Block.Features.Chunk(track.Block.Width)).ToArray()
               where rows.Length > 0
               select (tracks.Key, new Backpropagation(Standardizer.Fit(rows), model.Activities.Length + RoomNames.Length, Shape, _random)),
        ];
    }

    private string[] RoomNames => _model.Home?.Rooms ?? [];

    /// <summary>Goes on from what the last call learned.</summary>
    public Expert[] Run(IReadOnlyList<Lesson> lessons, int batches, Action afterBatch)
    {
        Lesson[] homes = [.. lessons.Where(lesson => lesson.Ambient.Length > 0)];
        var activities = new MomentPool(homes, source => source.Labels, [.. _model.Activities.Select(activity => activity.Name)]);
        var rooms = new MomentPool(homes, source => source.Rooms, RoomNames);
        Dictionary<Lesson, AmbientTrack?[]> tracks = homes.ToDictionary(
            home => home, home => _experts.Select(expert => home.Ambient.FirstOrDefault(track => RoleOf(track.Sensor) == expert.Role)).ToArray());
        var moments = new Moment[Backpropagation.BatchSize];
        bool[,] heard = new bool[moments.Length, _experts.Length];
        for (int batch = 0; batch < batches && !activities.IsEmpty; batch++)
        {
            for (int row = 0; row < moments.Length; row++)
            {
                moments[row] = (IsAboutRoom(row) ? rooms : activities).Draw(_random);
                foreach ((int e, AmbientTrack? track) in tracks[moments[row].Lesson].Index())
                {
                    ReadOnlySpan<float> features = track is null || _random.NextSingle() < SensorLoss ? [] : track.At(moments[row].Window);
                    heard[row, e] = !features.IsEmpty;
                    _experts[e].Network.SetInput(row, features);
                }
            }

            Array.ForEach(_experts, expert => expert.Network.Forward());
            for (int row = 0; row < moments.Length; row++)
            {
                SetGradient(row, heard, moments[row].Class, IsAboutRoom(row) ? rooms : activities, IsAboutRoom(row) ? _model.Activities.Length : 0);
            }

            Array.ForEach(_experts, expert => expert.Network.Backward(ClassifierTraining.LearningRate((float)batch / batches)));
            afterBatch();
        }

        return activities.IsEmpty ? [] : [.. _experts.Select(expert => new Expert(expert.Role, FeatureSet.Ambient, expert.Network.ToNetwork(), activities.Prior, Weight: 1))];

        bool IsAboutRoom(int row) => row % 3 == 0 && !rooms.IsEmpty;
    }

    private static ExpertRole RoleOf(Sensor sensor) => new(sensor.Kind, Placement.Unknown, sensor.Id.Value) { Room = sensor.Room };

    private void SetGradient(int row, bool[,] heard, int truth, MomentPool pool, int firstOutput)
    {
        Span<float> error = stackalloc float[pool.Prior.Length];
        for (int c = 0; c < error.Length; c++)
        {
            error[c] = MathF.Log(Math.Max(pool.Prior[c], 1e-3f));
            for (int e = 0; e < _experts.Length; e++)
            {
                error[c] += heard[row, e] ? _experts[e].Network.Output(row)[firstOutput + c] : 0;
            }
        }

        LogSpace.Softmax(error, error);
        for (int c = 0; c < error.Length; c++)
        {
            error[c] -= LabelSmoothing * pool.Prior[c] + (c == truth ? 1 - LabelSmoothing : 0);
        }

        for (int e = 0; e < _experts.Length; e++)
        {
            Span<float> output = _experts[e].Network.Output(row);
            output.Clear();
            (heard[row, e] ? error : []).CopyTo(output[firstOutput..]);
        }
    }
}
