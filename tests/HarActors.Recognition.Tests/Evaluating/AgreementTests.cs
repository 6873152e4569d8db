using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Timelines;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Tests.Evaluating;

public sealed class AgreementTests
{
    [Fact]
    public void The_figures_match_a_worked_example()
    {
        Score score = Of([new(0, 10, "walking"), new(20, 30, "sitting")], new(0, 22, "walking", 0.95), new(22, 28, "sitting", 0.65)).Score();

        // F1 is 20/22 for walking and 12/16 for sitting; the last two seconds have no answer.
        Assert.Equal((80, 83, 20), (score.Accuracy, score.MacroF1, score.Seconds));
        Assert.Equal((100, 60), (score.Recall["walking"], score.Recall["sitting"]));
        Assert.Equal((2, 2), (score.Confusion["sitting"]["walking"], score.Confusion["sitting"]["unknown"]));
        Assert.Equal([new(60, 70, 6, 65, 100), new(90, 100, 12, 95, 83.3)], score.Calibration.Bins.ToList());
    }

    [Fact]
    public void Only_the_middle_of_each_tenth_of_a_second_counts() =>
        Assert.Equal(0.2, Of([new(0.06, 0.34, "walking")], new Bout(0, 1, "walking", 1)).Score().Seconds);

    [Fact]
    public void Any_answer_but_lying_or_unknown_is_not_lying() =>
        Assert.Equal(50, Of([new(0, 4, "not-lying")], new(0, 2, "sitting", 1), new(2, 3, "lying", 1), new(3, 4, "unknown", 0)).Score().Accuracy);

    [Fact]
    public void A_set_that_lumps_stairs_together_does_not_coarsen_another()
    {
        var answer = new Bout(0, 10, "stairs-up", 1);

        Assert.Equal(100, Agreement.Pool([Of([new(0, 10, "stairs")], answer), Of([new(0, 10, "stairs-up")], answer)]).Accuracy);
    }

    private static Agreement Of(NamedSpan[] truth, params Bout[] bouts)
    {
        var agreement = new Agreement();
        agreement.Add(new SpanIndex(truth), bouts);
        return agreement;
    }
}
