namespace HarActors.Recordings.Manifests;

/// <summary>Where something stands in a description: by its line where that is known, and otherwise in words.</summary>
/// <param name="Lines">The line of each key and list item, under the paths that <see cref="PathOf"/> makes.</param>
internal sealed record Place(string File, IReadOnlyDictionary<string, int>? Lines = null)
{
    public string Text { get; private init; } = File;

    private string Path { get; init; } = "";

    public static string PathOf(string parent, string key) => $"{parent}/{key.Trim().ToLowerInvariant()}";

    /// <param name="key">For an item of a list, its number from 1.</param>
    /// <param name="words">Stand in for a line, such as "sensor 3".</param>
    public Place Below(string key, string? words = null) => this with
    {
        Path = PathOf(Path, key),
        Text = Lines is not null && Lines.TryGetValue(PathOf(Path, key), out int line) ? $"{File}, line {line}" : words is null ? Text : $"{Text}, {words}",
    };
}
