namespace HarActors.Recognition.Models;

internal enum CoarseType
{
    Stationary,
    Transitional,
    Cyclic,
}

internal sealed record Activity(string Name, CoarseType Type)
{
    /// <summary>Answers that any model may give, and that none learns.</summary>
    public const string Unknown = "unknown", NotWorn = "not-worn";

    public const string Standing = "standing", Sitting = "sitting", Lying = "lying", Walking = "walking",
        StairsUp = "stairs-up", StairsDown = "stairs-down", Running = "running", Cycling = "cycling",
        SitToStand = "sit-to-stand", StandToSit = "stand-to-sit", SitToLie = "sit-to-lie", LieToSit = "lie-to-sit",
        StandToLie = "stand-to-lie", LieToStand = "lie-to-stand";

    /// <summary>The activities of the built-in model. Any model that uses these names gets their meaning.</summary>
    public static IReadOnlyList<Activity> Standard { get; } =
    [
        .. new[] { Standing, Sitting, Lying }.Select(name => new Activity(name, CoarseType.Stationary)),
        .. new[] { Walking, StairsUp, StairsDown, Running, Cycling }.Select(name => new Activity(name, CoarseType.Cyclic)),
        .. new[] { SitToStand, StandToSit, SitToLie, LieToSit, StandToLie, LieToStand }.Select(name => new Activity(name, CoarseType.Transitional)),
    ];

    /// <summary>Standard activities in their order, then the others by name.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> names) =>
        names.Distinct().OrderBy(name => Standard.TakeWhile(activity => activity.Name != name).Count()).ThenBy(name => name, StringComparer.Ordinal);
}
