using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Training;

/// <summary>Which experts a model gets, and which sensors teach each.</summary>
internal static class Roles
{
    public static ILookup<ExpertRole, (Lesson Lesson, PreparedTrack Track)> Cast(IReadOnlyList<Lesson> lessons, bool portable)
    {
        HashSet<Placement> shared = [.. lessons.SelectMany(lesson => lesson.Tracks.CountBy(track => track.Sensor.Placement)).Where(count => count.Value > 1).Select(count => count.Key)];
        return (from lesson in lessons
                from track in lesson.Tracks
                where lesson.ExamplesOf(track).Any()
                from role in RolesOf(track.Sensor).Distinct()
                select (Role: role, Source: (lesson, track))).ToLookup(part => part.Role, part => part.Source);

        IEnumerable<ExpertRole> RolesOf(Sensor sensor) => portable
            ? Taught(Placements.GroupOf(sensor.Placement)).Select(placement => new ExpertRole(sensor.Kind, placement))
            : [new(sensor.Kind, sensor.Placement, shared.Contains(sensor.Placement) ? sensor.Id.Value : null)];

        // The same recordings teach a thigh and a pocket, but only a pocket's are shaken loose.
        static Placement[] Taught(Placement group) => group == Placement.Pocket ? [group, Placement.Thigh, Placement.Unknown] : [group, Placement.Unknown];
    }
}
