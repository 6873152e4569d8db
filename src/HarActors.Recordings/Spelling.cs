namespace HarActors.Recordings;

/// <summary>Turns a name that is not known into advice.</summary>
internal static class Spelling
{
    /// <summary>A sentence that offers the nearest of the known names, or else lists them.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string[] names = [.. known.Distinct()];
        string? nearest = Nearest(name, names);
        return nearest is not null ? $"Did you mean '{nearest}'?" : names.Length > 0 ? $"Choose from: {string.Join(", ", names)}." : "There are none.";
    }

    /// <summary>The known name of which this is probably a misspelling.</summary>
    public static string? Nearest(string name, IEnumerable<string> known) =>
        known.Where(candidate => Distance(name, candidate) <= Math.Max(1, (candidate.Length + 1) / 3)).MinBy(candidate => Distance(name, candidate));

    /// <summary>Edits from one to the other, where swapping two neighbours is one edit.</summary>
    private static int Distance(string from, string to)
    {
        (from, to) = (from.ToLowerInvariant(), to.ToLowerInvariant());
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
