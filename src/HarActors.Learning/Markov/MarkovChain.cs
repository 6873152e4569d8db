namespace HarActors.Learning.Markov;

/// <summary>How likely each state is, and how likely each other state is to follow it one step later.</summary>
internal sealed class MarkovChain
{
    private readonly float[][] _counts;

    /// <param name="counts">How often, in any unit, the row's state is followed by the column's. No row may be all zeros.</param>
    public MarkovChain(float[][] counts)
    {
        _counts = counts;
        float[] visits = [.. counts.Select(row => row.Sum())];
        float total = visits.Sum();
        Prior = [.. visits.Select(count => count / total)];
        Moves = [.. counts.SelectMany((row, from) => row.Select(count => count / visits[from]))];
    }

    public int States => Prior.Length;

    public float[] Prior { get; }

    /// <summary>A row of probabilities for each state that is left.</summary>
    public float[] Moves { get; }

    /// <summary>The chain over groups of states. Groups are numbered from 0, and none is empty.</summary>
    public MarkovChain Lump(IReadOnlyList<int> groupOf)
    {
        int groups = groupOf.Max() + 1;
        float[][] counts = [.. Enumerable.Range(0, groups).Select(_ => new float[groups])];
        for (int from = 0; from < States; from++)
        {
            for (int to = 0; to < States; to++)
            {
                counts[groupOf[from]][groupOf[to]] += _counts[from][to];
            }
        }

        return new MarkovChain(counts);
    }

    /// <summary>The chain with the same prior in which a state says nothing about the next.</summary>
    public MarkovChain WithoutMemory() => new([.. Prior.Select(from => Prior.Select(to => from * to).ToArray())]);
}
