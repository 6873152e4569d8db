using HarActors.Recognition.Efforts;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Truth;

namespace HarActors.Recognition.Tests.Evaluating;

public class StepScoreTests
{
    private static readonly Recording Worn = new("made-up", "ada", [new Track(new Wearable().Sensor, [])]);

    /// <summary>Eight steps from 2 s to 6 s.</summary>
    private static readonly Effort[] Walk = [new(0, 10, 8, 4, 1) { SteppingWindows = 0b1111_1111_0000 }];

    [Fact]
    public void Only_the_steps_and_the_measured_time_inside_a_rest_count_against_it() => Assert.Equal(
        new StepScore(0, 0, RestSeconds: 5, RestSteps: 2),
        StepScore.Of(new LabelledRecording("set", Worn, new SpanIndex([new(0, 5, "walking"), new(5, 60, "sitting")])), Walk));

    [Fact]
    public void Too_many_steps_in_one_recording_do_not_make_up_for_too_few_in_another()
    {
        static StepScore Against(int steps) => StepScore.Of(new LabelledRecording("set", Worn, new SpanIndex([])) { Steps = steps }, Walk)!;

        Assert.Equal(40, (Against(10) + Against(5)).MeanErrorPercent);
    }
}
