using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;
using HarActors.Signals;
using HarActors.Signals.Framing;
using HarActors.Signals.Health;
using HarActors.Signals.Impacts;
using HarActors.Signals.Sampling;
using HarActors.Signals.Wearables;

namespace HarActors.Recognition.Falls;

/// <summary>An impact that is known to be a fall, or known not to be.</summary>
internal sealed record FallLesson(string Set, Placement Group, Impact Impact, bool IsFall)
{
    /// <summary>The strongest impact of each labelled fall is the fall. Other impacts this near to it teach nothing.</summary>
    private const double UnsureSeconds = 3;

    /// <summary>None unless the recording says which falls it has.</summary>
    public static FallLesson[] From(LabelledRecording labelled, WearableOptions options) => labelled.Falls is not { } falls ? [] :
    [
        .. from track in labelled.Recording.Tracks
           let placement = FallExpert.GroupOf(track.Sensor.Placement)
           where track.Sensor.IsWearable && placement is not null
           let impacts = ImpactsOf(track, options)
           let strongest = falls.Select(fall => impacts.Where(impact => IsNear(impact, fall, 0.5)).MaxBy(impact => impact.PeakG)).ToArray()
           from impact in impacts
           where strongest.Contains(impact) || !falls.Any(fall => IsNear(impact, fall, UnsureSeconds))
           select new FallLesson(labelled.Set, placement.Value, impact, strongest.Contains(impact)),
    ];

    private static bool IsNear(Impact impact, NamedSpan fall, double seconds) => impact.Seconds >= fall.Start - seconds && impact.Seconds <= fall.End + seconds;

    private static List<Impact> ImpactsOf(Track track, WearableOptions options)
    {
        List<Impact> impacts = [];
        new Conditioner(options with { LearnBodyFrame = false }, null, Take).Process(track.Blocks, double.PositiveInfinity);
        return impacts;

        void Take(in SensorWindow window, ReadOnlySpan<Reading> excerpt, in BodyFrame frame)
        {
            if ((window.Health.IsUsable || window.Health == SensorHealth.Implausible) && Impact.Find(window, excerpt) is { } impact)
            {
                impacts.Add(impact);
            }
        }
    }
}
