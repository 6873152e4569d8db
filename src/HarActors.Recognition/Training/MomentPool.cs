using HarActors.Recordings.Truth;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Training;

internal readonly record struct Moment(Lesson Lesson, long Window, int Class);

/// <summary>Draws labelled moments. A class is drawn by the square root of its time, so a night's sleep does not drown a snack.</summary>
internal sealed class MomentPool
{
    private readonly (Lesson Lesson, NamedSpan Span, int Class)[] _spans;
    private readonly double[] _cumulative;

    public MomentPool(IEnumerable<Lesson> lessons, Func<LabelledRecording, SpanIndex> truthOf, string[] classes)
    {
        _spans =
        [
            .. from lesson in lessons
               from span in truthOf(lesson.Source).Spans
               let index = Array.IndexOf(classes, span.Name)
               where index >= 0 && span.End > span.Start
               select (lesson, span, index),
        ];
        double[] seconds = [.. classes.Select((_, c) => _spans.Where(item => item.Class == c).Sum(item => item.Span.End - item.Span.Start))];
        double roots = seconds.Sum(Math.Sqrt), total = 0;
        Prior = [.. seconds.Select(time => (float)(Math.Sqrt(time) / roots))];
        _cumulative = [.. _spans.Select(item => total += Prior[item.Class] * (item.Span.End - item.Span.Start) / seconds[item.Class])];
    }

    public bool IsEmpty => _spans.Length == 0;

    /// <summary>Each class's share of the draws.</summary>
    public float[] Prior { get; }

    public Moment Draw(Random random)
    {
        (Lesson lesson, NamedSpan span, int truth) = _spans[Array.BinarySearch(_cumulative, random.NextDouble() * _cumulative[^1]) is var found && found >= 0 ? found : ~found];
        return new Moment(lesson, Grid.WindowAt(double.Lerp(span.Start, span.End, random.NextDouble())), truth);
    }
}
