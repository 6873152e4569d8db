using System.Numerics;
using HarActors.Learning.Networks;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Impacts;

namespace HarActors.Recognition.Falls;

/// <summary>
/// Trains one group's fall expert. Nearly every impact is a footstep, so half way through it finds the ones that it
/// takes most for falls, and from then on sees those more often.
/// </summary>
internal static class FallTraining
{
    public const int Batches = 1600, LeastFalls = 10;
    private const float FallShare = 0.3f, DetachedShare = 0.08f;

    private static readonly NetworkShape Shape = new([64, 32], InputDropout: 0.1f, HiddenDropout: 0.1f, WeightDecay: 0.1f);

    public static bool CanTrain(IEnumerable<FallLesson> lessons) => lessons.Count(lesson => lesson.IsFall) >= LeastFalls && lessons.Any(lesson => !lesson.IsFall);

    public static FallExpert Train(Placement group, FallLesson[] lessons, int seed, Action? afterBatch)
    {
        FallLesson[][] falls = BySet(lessons.Where(lesson => lesson.IsFall)), others = BySet(lessons.Where(lesson => !lesson.IsFall)), hard = others;
        var varied = new Vector3[Impact.Before + Impact.After];
        var training = new ClassifierTraining(ImpactFeatures.Count, 2, Shape, labelSmoothing: 0.004f, Draw, seed);
        var draft = new FallExpert(group, training.Run(Draw, Batches / 4, afterBatch));
        hard = [.. others.Select(set => set.OrderByDescending(lesson => Suspicion(lesson.Impact)).Take(Math.Max(30, set.Length / 25)).ToArray())];
        return new FallExpert(group, training.Run(Draw, Batches - Batches / 4, afterBatch));

        // Among impacts that all get the lowest odds, a hard one is likelier to be mistaken.
        double Suspicion(Impact impact) => draft.Judge(impact).LogOdds + 0.01 * impact.PeakG;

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
