using System.Numerics;
using HarActors.Actors.Configuration;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Models;
using HarActors.Recognition.Training;
using HarActors.Recordings.Truth;

namespace HarActors.Simulation.Tests.Bodies;

public class BodyMotionTests
{
    [Fact]
    public void The_built_in_model_recognises_simulated_people()
    {
        LabelledRecording[] people = [.. Enumerable.Range(1, 3).Select(home => Simulated.Hours(0.6).Alone(home)).Select(resident =>
            new LabelledRecording("simulated", resident.Recording.Keeping(sensor => sensor.IsWearable), new SpanIndex([.. resident.Truth.Labels])))];

        Score score = new Evaluation(HarConfig.Load().Settings).Score(ModelFile.BuiltIn, people).Activity!;

        Assert.InRange(score.Accuracy, 90, 100);
        Assert.All([Activity.Standing, Activity.Sitting, Activity.Lying, Activity.Walking, Activity.StairsUp, Activity.StairsDown],
            activity => Assert.InRange(score.Recall[activity], 80, 100));
    }

    [Fact]
    public void A_fall_drops_hits_and_leaves_the_body_turned_and_still()
    {
        Resident resident = (Simulated.Hours(2) with { FallsPerDay = 100 }).Alone();
        Row[] waist = [.. resident.Rows("waist")];
        NamedSpan[] falls = [.. resident.Truth.Falls];
        Vector3[] Between(double start, double end) => [.. waist.Where(row => row.Time >= start && row.Time < end).Select(row => new Vector3(row.Values))];
        static Vector3 Direction(Vector3[] samples) => Vector3.Normalize(samples.Aggregate(Vector3.Add));

        Assert.NotEmpty(falls);
        Assert.All(falls, fall =>
        {
            Vector3[] after = Between(fall.End + 1, fall.End + 5);
            Assert.InRange(Between(fall.Start, fall.Start + 1).Min(g => g.Length()), 0, 0.7);
            Assert.InRange(Between(fall.Start, fall.End).Max(g => g.Length()), 2, 14);
            Assert.InRange(Vector3.Dot(Direction(Between(fall.Start - 0.5, fall.Start)), Direction(after)), -0.6, 0.6);
            Assert.All(after, g => Assert.InRange(g.Length(), 0.9, 1.1));
        });
    }
}
