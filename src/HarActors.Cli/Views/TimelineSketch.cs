using HarActors.Recognition.Timelines;

namespace HarActors.Cli.Views;

/// <summary>A timeline of any length, in a bounded number of equal cells. They double in length whenever they run out.</summary>
internal sealed class TimelineSketch
{
    private const int MostCells = 1024;

    private List<Dictionary<string, double>> _cells = [];
    private double _cellSeconds = 0.125;

    public double? Start { get; private set; }

    /// <summary>Bouts come in order, without holes.</summary>
    public void Add(Bout bout)
    {
        Start ??= bout.Start;
        (double from, double to) = (bout.Start - Start.Value, bout.End - Start.Value);
        while (to > MostCells * _cellSeconds)
        {
            (_cells, _cellSeconds) = ([.. _cells.Chunk(2).Select(Merge)], 2 * _cellSeconds);
        }

        for (int i = (int)(from / _cellSeconds); i * _cellSeconds < to; i++)
        {
            while (_cells.Count <= i)
            {
                _cells.Add([]);
            }

            _cells[i][bout.Activity] = _cells[i].GetValueOrDefault(bout.Activity) + Math.Min(to, (i + 1) * _cellSeconds) - Math.Max(from, i * _cellSeconds);
        }
    }

    /// <summary>The activity that takes most of each of so many equal columns.</summary>
    public string[] Columns(int count) =>
    [
        .. from column in Enumerable.Range(0, count)
           let first = column * _cells.Count / count
           let end = Math.Max(first + 1, (column + 1) * _cells.Count / count)
           select Merge(_cells[first..end]).MaxBy(activity => activity.Value).Key,
    ];

    private static Dictionary<string, double> Merge(IEnumerable<Dictionary<string, double>> cells) =>
        cells.SelectMany(cell => cell).AggregateBy(activity => activity.Key, 0.0, (sum, activity) => sum + activity.Value).ToDictionary();
}
