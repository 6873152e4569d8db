namespace HarActors.Learning.Markov;

/// <summary>A step is settled once <paramref name="Steps"/> later ones are known, <paramref name="Batch"/> steps at a time.</summary>
internal readonly record struct Lag(int Steps, int Batch);

/// <summary>
/// Forward-backward inference in a hidden Markov model, on an endless stream and in constant memory. The caller
/// supplies the likelihoods, so any emission model plugs in. Each step is rescaled, so nothing underflows.
/// </summary>
internal sealed class FixedLagSmoother
{
    /// <summary>Keeps every state within reach, so that a zero in the chain or in the evidence cannot end the inference.</summary>
    private const float Floor = 1e-12f;

    private readonly MarkovChain _chain;
    private readonly Lag _lag;
    private readonly int _states;
    private readonly float[] _likelihoods, _forward, _mobility, _belief, _backward, _weighted, _settled;
    private readonly bool[] _isResting;
    private int _held;
    private bool _running;

    /// <param name="isResting">The states that are left only as far as a step's mobility allows; by default, all.</param>
    public FixedLagSmoother(MarkovChain chain, Lag lag, bool[]? isResting = null)
    {
        _isResting = isResting ?? [.. chain.Prior.Select(_ => true)];
        (_chain, _lag, _states) = (chain, lag, chain.States);
        int capacity = lag.Steps + lag.Batch;
        (_likelihoods, _forward, _settled) = (new float[capacity * _states], new float[capacity * _states], new float[capacity * _states]);
        (_belief, _backward, _weighted, _mobility) = ([.. chain.Prior], new float[_states], new float[_states], new float[capacity]);
    }

    /// <summary>The distribution at the newest step, given everything so far.</summary>
    public ReadOnlySpan<float> Belief => _belief;

    /// <summary>Takes a step, and returns a distribution for each step that this settles. They are valid until the next call.</summary>
    /// <param name="mobility">From 0 to 1: scales the chance of leaving a resting state since the last step.</param>
    public ReadOnlySpan<float> Push(ReadOnlySpan<float> likelihoods, float mobility = 1)
    {
        Span<float> forward = _forward.AsSpan(_held * _states, _states), kept = _likelihoods.AsSpan(_held * _states, _states);
        ReadOnlySpan<float> moves = _chain.Moves;
        for (int to = 0; to < _states; to++)
        {
            float arriving = _isResting[to] ? (1 - mobility) * _belief[to] : 0;
            for (int from = 0; from < _states; from++)
            {
                arriving += (_isResting[from] ? mobility : 1) * _belief[from] * moves[from * _states + to];
            }

            kept[to] = likelihoods[to] + Floor;
            forward[to] = kept[to] * (_running ? arriving : _chain.Prior[to]);
        }

        Rescale(forward);
        forward.CopyTo(_belief);
        _running = true;
        _mobility[_held++] = mobility;
        return _held == _mobility.Length ? Settle(_lag.Batch) : [];
    }

    /// <summary>Settles every step that is still open. The next step starts afresh, from the prior.</summary>
    public ReadOnlySpan<float> Flush()
    {
        _running = false;
        return Settle(_held);
    }

    private static void Rescale(Span<float> values)
    {
        float sum = 0;
        foreach (float value in values)
        {
            sum += value;
        }

        foreach (ref float value in values)
        {
            value = value / sum + Floor;
        }
    }

    private ReadOnlySpan<float> Settle(int count)
    {
        Array.Fill(_backward, 1);
        for (int step = _held - 1; step >= 0; step--)
        {
            if (step < count)
            {
                Span<float> settled = _settled.AsSpan(step * _states, _states);
                for (int state = 0; state < _states; state++)
                {
                    settled[state] = _forward[step * _states + state] * _backward[state];
                }

                Rescale(settled);
            }

            StepBack(_likelihoods.AsSpan(step * _states, _states), _mobility[step]);
        }

        _held -= count;
        Array.Copy(_forward, count * _states, _forward, 0, _held * _states);
        Array.Copy(_likelihoods, count * _states, _likelihoods, 0, _held * _states);
        Array.Copy(_mobility, count, _mobility, 0, _held);
        return _settled.AsSpan(0, count * _states);
    }

    private void StepBack(ReadOnlySpan<float> likelihoods, float mobility)
    {
        for (int to = 0; to < _states; to++)
        {
            _weighted[to] = likelihoods[to] * _backward[to];
        }

        for (int from = 0; from < _states; from++)
        {
            ReadOnlySpan<float> moves = _chain.Moves.AsSpan(from * _states, _states);
            float leaving = 0;
            for (int to = 0; to < moves.Length; to++)
            {
                leaving += moves[to] * _weighted[to];
            }

            _backward[from] = _isResting[from] ? mobility * leaving + (1 - mobility) * _weighted[from] : leaving;
        }

        Rescale(_backward);
    }
}
