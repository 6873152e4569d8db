using HarActors.Recordings;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Training;

/// <summary>A recording with its truth, which only training and evaluation see.</summary>
/// <param name="Set">The name of its data set. Subjects of different sets are different people.</param>
internal sealed record LabelledRecording(string Set, Recording Recording, SpanIndex Labels)
{
    public SpanIndex Rooms { get; init; } = new([]);

    /// <summary>Null when it is not known whether anybody fell.</summary>
    public NamedSpan[]? Falls { get; init; }

    /// <summary>The true count, or 0 where it is not known.</summary>
    public double Steps { get; init; }

    public (string Set, string Subject) Person => (Set, Recording.Subject);
}
