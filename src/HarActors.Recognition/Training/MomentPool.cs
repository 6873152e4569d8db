using HarActors.Recordings.Truth;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Training;

internal readonly record struct Moment(Lesson Lesson, long Window, int Class);

/// <summary>Draws labelled moments. A class is drawn by the square root of its time, so a night's sleep does not drown a snack.</summary>
internal sealed class MomentPool
{
    private readonly Lottery<(Lesson Lesson, NamedSpan Span, int Class)> _lottery;

    public MomentPool(IEnumerable<Lesson> lessons, Func<LabelledRecording, SpanIndex> truthOf, string[] classes)
    {
        (Lesson Lesson, NamedSpan Span, int Class)[] spans =
        [
            .. from lesson in lessons
               from span in truthOf(lesson.Source).Spans
               let index = Array.IndexOf(classes, span.Name)
               where index >= 0 && span.End > span.Start
               select (lesson, span, index),
        ];
        double[] seconds = [.. classes.Select((_, c) => spans.Where(item => item.Class == c).Sum(item => item.Span.End - item.Span.Start))];
        double roots = seconds.Sum(Math.Sqrt);
        Prior = [.. seconds.Select(time => (float)(Math.Sqrt(time) / roots))];
        _lottery = new(spans, item => Prior[item.Class] * (item.Span.End - item.Span.Start) / seconds[item.Class]);
    }

    public bool IsEmpty => _lottery.IsEmpty;

    /// <summary>Each class's share of the draws.</summary>
    public float[] Prior { get; }

    public Moment Draw(Random random)
    {
        (Lesson lesson, NamedSpan span, int truth) = _lottery.Draw(random);
        return new Moment(lesson, Grid.WindowAt(double.Lerp(span.Start, span.End, random.NextDouble())), truth);
    }
}
