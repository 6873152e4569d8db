using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Tests.Evaluating;

public sealed class FoldTests
{
    [Fact]
    public void Subjects_are_dealt_in_the_order_of_their_ids_as_text()
    {
        Fold[] folds = Fold.BySubject([.. "2 10 1 a B 3 1".Split(' ').Select(subject => Of(subject))]);

        Assert.Equal(["1 a 1", "10", "2", "3", "B"], folds.Select(fold => Subjects(fold.Tested)));
        Assert.Equal("2 10 B 3", Subjects(folds[0].Training));
    }

    [Fact]
    public void A_subject_without_labels_takes_a_turn_but_is_never_used()
    {
        Fold[] folds = Fold.BySubject([Of("a"), Of("b") with { Labels = new SpanIndex([]) }, Of("c"), Of("d"), Of("e"), Of("f")]);

        Assert.Equal(["a f", "c", "d", "e"], folds.Select(fold => Subjects(fold.Tested)));
        Assert.Equal("c d e", Subjects(folds[0].Training));
    }

    [Fact]
    public void One_subject_cannot_be_cross_validated() => Assert.Throws<InvalidDataException>(() => Fold.BySubject([Of("a"), Of("a")]));

    [Fact]
    public void Only_the_named_sets_are_held_out()
    {
        Fold fold = Assert.Single(Fold.BySet([Of("a", "lab"), Of("b", "home"), Of("c", "park")], ["home"]));

        Assert.Equal(("a c", "b"), (Subjects(fold.Training), Subjects(fold.Tested)));
    }

    [Fact]
    public void A_misspelt_set_gets_a_suggestion() =>
        Assert.Contains("Did you mean 'home'?", Assert.Throws<InvalidDataException>(() => Fold.BySet([Of("a", "lab"), Of("b", "home")], ["hoem"])).Message);

    private static LabelledRecording Of(string subject, string set = "lab") => new(set, new Recording(subject, subject, []), new SpanIndex([new(0, 1, "walking")]));

    private static string Subjects(LabelledRecording[] recordings) => string.Join(' ', recordings.Select(labelled => labelled.Recording.Subject));
}
