namespace HarActors.Simulation.Faults;

/// <summary>A Markov chain of two states that crosses any stretch of time in one draw, so that a gap costs nothing.</summary>
internal sealed class UpDownChain(double shareDown, Random random)
{
    public bool IsDown { get; private set; }

    /// <param name="memory">The correlation between the state before the stretch and after it.</param>
    public void Advance(double memory) => IsDown = random.NextDouble() < shareDown + ((IsDown ? 1 : 0) - shareDown) * memory;
}
