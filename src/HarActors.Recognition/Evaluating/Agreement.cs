using HarActors.Learning.Bayes;
using HarActors.Recognition.Models;
using HarActors.Recognition.Timelines;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Evaluating;

/// <summary>
/// Counts how answers agree with the truth. Every labelled tenth of a second counts once, at 0.05, 0.15 and so on,
/// and time without an answer counts as unknown, which is wrong.
/// </summary>
internal sealed class Agreement
{
    /// <summary>Labels of data sets that do not draw a distinction which the model does.</summary>
    public const string Stairs = "stairs", NotLying = "not-lying";

    private readonly Dictionary<(string Truth, string Answer, double Confidence), long> _ticks = [];

    public bool IsEmpty => _ticks.Count == 0;

    public void Add(SpanIndex truth, IReadOnlyList<Bout> bouts)
    {
        var answers = new SpanIndex([.. bouts.Select(bout => new NamedSpan(bout.Start, bout.End, bout.Activity))]);
        double[] edges = [.. truth.Spans.Concat(answers.Spans).SelectMany(span => new[] { span.Start, span.End }).Distinct().Order()];
        foreach ((double start, double end) in edges.Zip(edges.Skip(1)))
        {
            if (truth.NameAt(start) is { } label && TicksBefore(end) - TicksBefore(start) is > 0 and var ticks)
            {
                var key = answers.IndexAt(start) is >= 0 and var i ? (label, bouts[i].Activity, bouts[i].Confidence) : (label, Activity.Unknown, 0);
                _ticks[key] = _ticks.GetValueOrDefault(key) + ticks;
            }
        }
    }

    public void Add(Agreement other)
    {
        foreach ((var key, long ticks) in other._ticks)
        {
            _ticks[key] = _ticks.GetValueOrDefault(key) + ticks;
        }
    }

    /// <summary>The answers that were given with some confidence, in seconds.</summary>
    public JudgedClaim[] Claims() => ClaimsIn(Cells());

    public Score Score() => Pool([this]);

    /// <summary>One score for several data sets, each judged by the distinctions that its own labels draw.</summary>
    public static Score Pool(IEnumerable<Agreement> sets)
    {
        Cell[] all = [.. sets.SelectMany(set => set.Cells())];
        return Evaluating.Score.From(
            all.GroupBy(cell => (cell.Truth, cell.Answer)).ToDictionary(cells => cells.Key, cells => cells.Sum(cell => cell.Ticks) / 10.0), ClaimsIn(all));
    }

    private static JudgedClaim[] ClaimsIn(IEnumerable<Cell> all) =>
    [
        .. all.Where(cell => cell.Confidence > 0).GroupBy(cell => cell.Confidence).OrderBy(cells => cells.Key)
            .Select(cells => new JudgedClaim(cells.Key, cells.Sum(cell => cell.Ticks) / 10.0, cells.Sum(cell => cell.Truth == cell.Answer ? cell.Ticks : 0) / 10.0)),
    ];

    private static long TicksBefore(double seconds)
    {
        long ticks = (long)Math.Max(0, Math.Floor((seconds - 0.05) / 0.1) - 1);
        while (0.05 + ticks * 0.1 < seconds)
        {
            ticks++;
        }

        return ticks;
    }

    private IEnumerable<Cell> Cells()
    {
        HashSet<string> labels = [.. _ticks.Keys.Select(key => key.Truth)];
        return _ticks.Select(cell => new Cell(cell.Key.Truth, Coarsen(cell.Key.Answer), cell.Key.Confidence, cell.Value));

        string Coarsen(string answer) =>
            labels.Contains(NotLying) && answer is not (Activity.Lying or Activity.Unknown) ? NotLying
            : labels.Contains(Stairs) && answer is Activity.StairsUp or Activity.StairsDown ? Stairs
            : answer;
    }

    private readonly record struct Cell(string Truth, string Answer, double Confidence, long Ticks);
}
