namespace HarActors.Simulation.Routines;

/// <summary>Follows an endless life forward in time.</summary>
internal sealed class ActCursor : IDisposable
{
    private readonly IEnumerator<Act> _acts;
    private Act _current;

    public ActCursor(IEnumerable<Act> life)
    {
        _acts = life.GetEnumerator();
        _acts.MoveNext();
        _current = _acts.Current;
    }

    public Act At(double seconds)
    {
        while (seconds >= _current.End && _acts.MoveNext())
        {
            _current = _acts.Current;
        }

        return _current;
    }

    public void Dispose() => _acts.Dispose();
}
