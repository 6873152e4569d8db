namespace HarActors.Signals.Sampling;

/// <summary>
/// Brings one gap-free run of unevenly timed samples onto the <see cref="Grid"/>. It averages their linear interpolant
/// over cells at twice the grid's rate, then halves the rate with a low-pass, so the work is linear at any input rate.
/// </summary>
internal sealed class Resampler
{
    private const double CellsPerSecond = 2 * Grid.RateHz;

    /// <summary>The filter reaches this many cells to either side of a grid sample.</summary>
    private const int Reach = 3;

    private readonly Reading[] _cells = new Reading[8];
    private Reading _last, _sum;
    private double _position;
    private long _cell;

    /// <summary>Grid sample i is centred on cell 2i + 1, and cell j covers the positions from j to j + 1.</summary>
    public Resampler(double seconds, Reading first)
    {
        Run = new SampleRun((long)Math.Floor(seconds * Grid.RateHz));
        _position = _cell = 2 * Run.First + 1 - Reach;
        _last = first;
        Add(seconds, first);
    }

    public SampleRun Run { get; }

    public void Add(double seconds, Reading reading) => MoveTo(seconds * CellsPerSecond + 0.5, reading);

    /// <summary>Completes the run, holding the last reading for as long as the filter needs.</summary>
    public void Close()
    {
        long last = Math.Max(Run.First, (long)Math.Floor((_position - 0.5) / 2));
        MoveTo(2 * last + 1 + Reach + 1, _last);
    }

    private void MoveTo(double position, Reading reading)
    {
        while (position >= _cell + 1)
        {
            float share = (float)((_cell + 1 - _position) / (position - _position));
            Reading atEdge = _last * (1 - share) + reading * share;
            _cells[_cell & 7] = _sum + (_last + atEdge) * (float)((_cell + 1 - _position) / 2);
            if (_cell == 2 * Run.End + 1 + Reach)
            {
                Run.Add(Cell(3) * (16f / 32) + (Cell(2) + Cell(4)) * (9f / 32) + (Cell(0) + Cell(6)) * (-1f / 32));
            }

            (_sum, _last, _position) = (default, atEdge, ++_cell);
        }

        _sum += (_last + reading) * (float)((position - _position) / 2);
        (_last, _position) = (reading, position);
    }

    private Reading Cell(int back) => _cells[(_cell - back) & 7];
}
