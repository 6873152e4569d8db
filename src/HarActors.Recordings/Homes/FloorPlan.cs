namespace HarActors.Recordings.Homes;

/// <summary>A way between two rooms, in either direction. One of them may be <see cref="FloorPlan.Away"/>.</summary>
internal readonly record struct Doorway(string From, string To);

/// <summary>A home's rooms, named in lower case. Without doorways, any room may follow any other.</summary>
internal sealed record FloorPlan(IReadOnlyList<string> Rooms, IReadOnlyList<Doorway> Doorways)
{
    /// <summary>Where somebody is who is in none of the rooms.</summary>
    public const string Away = "away";

    public static FloorPlan None { get; } = new([], []);

    public bool Adjoin(string one, string other) => Doorways.Contains(new(one, other)) || Doorways.Contains(new(other, one));
}
