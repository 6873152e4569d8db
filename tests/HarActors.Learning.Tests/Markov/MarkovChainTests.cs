using HarActors.Learning.Markov;

namespace HarActors.Learning.Tests.Markov;

public class MarkovChainTests
{
    private static readonly MarkovChain Chain = new([[2, 1, 1], [0, 3, 1], [1, 1, 6]]);

    [Fact]
    public void Lumping_adds_up_the_counts_of_each_group()
    {
        MarkovChain lumped = Chain.Lump([1, 1, 0]);

        Assert.Equal([0.5f, 0.5f], lumped.Prior);
        Assert.Equal([0.75f, 0.25f, 0.25f, 0.75f], lumped.Moves);
    }

    [Fact]
    public void Without_memory_every_row_is_the_prior() =>
        Assert.All(Chain.WithoutMemory().Moves.Chunk(3), row => Assert.Equal([0.25f, 0.25f, 0.5f], row));
}
