using System.Numerics;
using HarActors.Learning.Networks;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Impacts;

namespace HarActors.Recognition.Falls;

/// <summary>
/// Trains one group's fall expert. Nearly every impact is a footstep, so early on it finds the ones that it
/// takes most for falls, and from then on sees those more often.
/// </summary>
internal static class FallTraining
{
    public const int LeastFalls = 10;
    private const int Networks = 4;
    private const float FallShare = 0.2f, DetachedShare = 0.08f;

    private static readonly NetworkShape Shape = new([64, 32], InputDropout: 0.1f, HiddenDropout: 0.1f, WeightDecay: 0.1f);

    public static bool CanTrain(IEnumerable<FallLesson> lessons) => lessons.Count(lesson => lesson.IsFall) >= LeastFalls && lessons.Any(lesson => !lesson.IsFall);

    public static int BatchesFor(FallLesson[] lessons) => Networks * Math.Clamp(10 * lessons.Count(lesson => lesson.IsFall), 200, 1500);

    public static FallExpert Train(Placement group, FallLesson[] lessons, int seed, Action? afterBatch) =>
        new(group, [.. Enumerable.Range(0, Networks).Select(i => TrainOne(group, lessons, unchecked(seed * Networks + i), afterBatch))]);

    private static Network TrainOne(Placement group, FallLesson[] lessons, int seed, Action? afterBatch)
    {
        int batches = BatchesFor(lessons) / Networks;
        FallLesson[][] falls = BySet(lessons.Where(lesson => lesson.IsFall)), others = BySet(lessons.Where(lesson => !lesson.IsFall)), hard = others;
        var varied = new Vector3[Impact.Before + Impact.After];
        var training = new ClassifierTraining(ImpactFeatures.Count, 2, Shape, labelSmoothing: 0.004f, Draw, seed);
        var draft = new FallExpert(group, [training.Run(Draw, batches / 4, afterBatch)]);
        FallLesson[] suspects = [.. others.SelectMany(set => set).OrderByDescending(lesson => draft.Judge(lesson.Impact).LogOdds)];
        hard = [suspects[..Math.Min(suspects.Length, 200)], suspects[..Math.Min(suspects.Length, 1000)]];
        return training.Run(Draw, batches - batches / 4, afterBatch);

        void Draw(Random random, Span<float> rows, Span<int> labels)
        {
            var variation = new ImpactVariation(random);
            for (int row = 0; row < labels.Length; row++)
            {
                float lot = random.NextSingle();
                FallLesson[][] sets = lot < FallShare ? falls : random.Next(2) == 0 ? hard : others;
                FallLesson[] set = sets[random.Next(sets.Length)];
                variation.Vary(set[random.Next(set.Length)].Impact, varied);
                if (lot > 1 - DetachedShare)
                {
                    variation.Detach(varied);
                }

                labels[row] = lot < FallShare ? 1 : 0;
                ImpactFeatures.Describe(varied, rows[(row * ImpactFeatures.Count)..]);
            }
        }
    }

    private static FallLesson[][] BySet(IEnumerable<FallLesson> lessons) => [.. lessons.GroupBy(lesson => lesson.Set).Select(set => set.ToArray())];
}
