using HarActors.Recognition.Models;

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
    private readonly Stratum[] _strata;
    private readonly double[] _cumulative;

    public ExamplePool(IEnumerable<(Lesson Lesson, PreparedTrack Track)> tracks, Activity[] activities, bool makesUpLying)
    {
        Dictionary<string, int> classes = activities.Index().ToDictionary(activity => activity.Item.Name, activity => activity.Index);
        _strata =
        [
            .. from source in tracks
               from example in source.Lesson.ExamplesOf(source.Track)
               group example by (source.Lesson.Source.Set, source.Track.Sensor.Placement, example.Activity) into examples
               select new Stratum(classes[examples.Key.Activity], [.. examples]),
        ];
        Count = _strata.Sum(stratum => stratum.Examples.Length);
        if (makesUpLying && classes.TryGetValue(Activity.Lying, out int lying))
        {
            _strata = [.. _strata, .. _strata.Where(stratum => activities[stratum.Activity].Name == Activity.Sitting).Select(sitting => LaidDown(sitting, lying)).Where(stratum => stratum.Examples.Length > 0)];
        }

        double[] sizes = [.. classes.Values.Select(c => Math.Sqrt(_strata.Where(stratum => stratum.Activity == c).Sum(stratum => stratum.Examples.Length)))];
        Prior = [.. sizes.Select(size => (float)(size / sizes.Sum()))];
        double total = 0;
        _cumulative = [.. _strata.Select(stratum => total += Prior[stratum.Activity] * Share(stratum) / _strata.Where(other => other.Activity == stratum.Activity).Sum(Share))];

        static double Share(Stratum stratum) => Math.Cbrt(stratum.Examples.Length);
    }

    public int Count { get; }

    /// <summary>Each activity's share of the draws.</summary>
    public float[] Prior { get; }

    public Stratum Draw(Random random) =>
        _strata[Array.BinarySearch(_cumulative, random.NextDouble() * _cumulative[^1]) is var found && found >= 0 ? found : ~found];

    /// <summary>Few data sets have people lying, and those mostly on their backs.</summary>
    private static Stratum LaidDown(Stratum sitting, int lying) =>
        new(lying, [.. sitting.Examples.Where((example, i) => i % 8 == 0 && example.Track.Windows[example.Window].MovementG < 0.03f && example.Track.FrameOf(example.Window).IsKnown)], IsLaidDown: true);
}
