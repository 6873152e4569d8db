using HarActors.Recognition.Models;

namespace HarActors.Recognition.Efforts;

/// <summary>In which activities a rhythm means steps.</summary>
internal static class Locomotion
{
    private static readonly string[] Pedalling = ["cycl", "bike", "biking"];

    /// <summary>Of a user's own labels only the type and the name are known, so any cyclic one counts unless it is named for a bicycle.</summary>
    public static bool IsOnFoot(Activity activity) =>
        activity.Type == CoarseType.Cyclic && !Pedalling.Any(word => activity.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
}
