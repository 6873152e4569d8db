using HarActors.Recognition.Evaluating;

namespace HarActors.Recognition.Tests.Evaluating;

public sealed class TrialTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(6, 63)]
    [InlineData(40, 81)]
    public void Every_subset_is_tried_once_unless_there_are_too_many(int sensors, int expected)
    {
        Trial[] trials = [.. Trial.Subsets([.. Enumerable.Range(0, sensors).Select(i => new Wearable($"s{i}").Sensor)])];

        Assert.Equal((expected, expected), (trials.Length, trials.DistinctBy(trial => trial.Condition).Count()));
        Assert.All(trials, trial => Assert.NotEmpty(trial.Sensors));
    }
}
