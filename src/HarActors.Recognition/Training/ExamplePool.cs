using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Training;

/// <summary>The examples of one activity, from one placement in one data set.</summary>
/// <param name="IsLaidDown">They show another posture, and are to be tipped over.</param>
internal sealed record Stratum(int Activity, Example[] Examples, bool IsLaidDown = false);

/// <summary>
/// One expert's examples. Rare activities and small data sets are drawn more often than their size says, because
/// it is variety, more than quantity, that carries over to new people and devices.
/// </summary>
internal sealed class ExamplePool
{
    private readonly Lottery<Stratum> _lottery;

    public ExamplePool(IEnumerable<(Lesson Lesson, PreparedTrack Track)> tracks, Activity[] activities, Placement placement, bool portable)
    {
        Dictionary<string, int> classes = activities.Index().ToDictionary(activity => activity.Item.Name, activity => activity.Index);
        var sources = tracks.Select(source => (source.Lesson, Examples: source.Lesson.ExamplesOf(source.Track).ToArray()));
        Stratum[] strata =
        [
            .. from source in portable ? FrameLending.Lend(sources) : sources
               from example in source.Examples
               group example by (source.Lesson.Source.Set, example.Track.Sensor.Placement, example.Activity) into examples
               select new Stratum(classes[examples.Key.Activity], [.. examples]),
        ];
        Count = strata.Sum(stratum => stratum.Examples.Length);
        if (portable && classes.TryGetValue(Activity.Lying, out int lying) && classes.TryGetValue(Activity.Sitting, out int sitting))
        {
            // A phone turns in a pocket, so what tells lying from sitting there does not carry over to other people.
            strata = placement == Placement.Pocket
                ? [.. strata.Where(stratum => stratum.Activity != lying || strata.All(other => other.Activity != sitting))]
                : [.. strata, .. strata.Where(stratum => stratum.Activity == sitting).Select(stratum => LaidDown(stratum, lying)).Where(stratum => stratum.Examples.Length > 0)];
        }

        double[] sizes = [.. classes.Values.Select(c => Math.Sqrt(strata.Where(stratum => stratum.Activity == c).Sum(stratum => stratum.Examples.Length)))];
        Prior = [.. sizes.Select(size => (float)(size / sizes.Sum()))];
        _lottery = new(strata, stratum => Prior[stratum.Activity] * Share(stratum) / strata.Where(other => other.Activity == stratum.Activity).Sum(Share));

        static double Share(Stratum stratum) => Math.Cbrt(stratum.Examples.Length);
    }

    public int Count { get; }

    /// <summary>Each activity's share of the draws.</summary>
    public float[] Prior { get; }

    public Stratum Draw(Random random) => _lottery.Draw(random);

    /// <summary>Few data sets have people lying, and those mostly on their backs. So sitters are tipped over, unless the sensor is on an arm.</summary>
    private static Stratum LaidDown(Stratum sitting, int lying) => new(
        lying,
        [.. sitting.Examples.Where((example, i) => i % 16 == 0 && example.IsStill && example.Frame.IsKnown && Placements.PartOf(example.Track.Sensor.Placement) != BodyPart.Other)],
        IsLaidDown: true);
}
