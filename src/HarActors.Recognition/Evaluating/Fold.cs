using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Evaluating;

/// <summary>One round of an evaluation: the labelled recordings to learn from, and those to score.</summary>
internal sealed record Fold(LabelledRecording[] Training, LabelledRecording[] Tested)
{
    public const int SubjectFolds = 5;

    /// <summary>Subjects in order of id are dealt into the folds in turn, one data set after the other.</summary>
    public static Fold[] BySubject(IReadOnlyList<LabelledRecording> recordings)
    {
        var foldOf = recordings.Select(recording => recording.Person).Distinct()
            .OrderBy(person => person.Set, StringComparer.Ordinal).ThenBy(person => person.Subject, StringComparer.Ordinal)
            .Index().ToDictionary(person => person.Item, person => person.Index % SubjectFolds);
        Fold[] folds = [.. Enumerable.Range(0, SubjectFolds).Select(fold => Split(recordings, recording => foldOf[recording.Person] == fold)).Where(fold => fold.Tested.Length > 0)];
        return folds.Length > 1 ? folds
            : throw new InvalidDataException("Cross-validation needs labelled recordings of two subjects or more. With one, use --by time.");
    }

    /// <param name="heldOut">The sets to leave out in turn; none means every one.</param>
    public static Fold[] BySet(IReadOnlyList<LabelledRecording> recordings, IReadOnlyCollection<string> heldOut)
    {
        string[] sets = [.. recordings.Where(DataSets.HasLabels).Select(recording => recording.Set).Distinct()];
        if (heldOut.Except(sets).FirstOrDefault() is { } unknown)
        {
            throw new InvalidDataException($"There is no labelled data set '{unknown}' to hold out. {Spelling.Suggest(unknown, sets)}");
        }

        return sets.Length > 1
            ? [.. sets.Where(set => heldOut.Count == 0 || heldOut.Contains(set)).Select(set => Split(recordings, recording => recording.Set == set))]
            : throw new InvalidDataException("Leaving a data set out needs two labelled sets or more. Name the folder of each.");
    }

    /// <summary>Each subject has a model of their own, which learns from the first half of each recording's labels and is scored on the second.</summary>
    public static Fold[] ByTime(IReadOnlyList<LabelledRecording> recordings)
    {
        return [.. recordings.Where(recording => recording.Labels.Spans.Count > 0).GroupBy(recording => recording.Person)
            .Select(own => new Fold([.. own.Select(recording => Half(recording, later: false))], [.. own.Select(recording => Half(recording, later: true))]))];

        static LabelledRecording Half(LabelledRecording whole, bool later)
        {
            double middle = (whole.Labels.Spans.Min(span => span.Start) + whole.Labels.Spans.Max(span => span.End)) / 2;
            SpanIndex Cut(SpanIndex truth) => new([.. truth.Spans
                .Select(span => later ? span with { Start = Math.Max(span.Start, middle) } : span with { End = Math.Min(span.End, middle) })
                .Where(span => span.End > span.Start)]);
            return whole with { Labels = Cut(whole.Labels), Rooms = Cut(whole.Rooms), Falls = null };
        }
    }

    public static Fold Split(IReadOnlyList<LabelledRecording> recordings, Func<LabelledRecording, bool> isTested)
    {
        ILookup<bool, LabelledRecording> sides = recordings.Where(DataSets.HasLabels).ToLookup(isTested);
        return new Fold([.. sides[false]], [.. sides[true]]);
    }
}
