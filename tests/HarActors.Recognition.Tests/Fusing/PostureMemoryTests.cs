using HarActors.Recognition.Fusing;
using HarActors.Recognition.Models;

namespace HarActors.Recognition.Tests.Fusing;

public class PostureMemoryTests
{
    private static readonly Activity[] Activities = [.. Activity.Standard.Where(activity => activity.Name is Activity.Standing or Activity.Sitting or Activity.Walking)];

    [Fact]
    public void The_tenth_still_window_counts_a_tenth_among_the_postures_and_movement_restores_it()
    {
        var memory = new PostureMemory(Activities);
        (float Mobility, float[] Logs) Step(int window, float movementG)
        {
            float[] logs = [0, -2, -5];
            return (memory.Discount(window, movementG, logs), logs);
        }

        (float Mobility, float[] Logs)[] steps = [.. Enumerable.Range(0, 11).Select(window => Step(window, window < 10 ? 0.001f : 0.2f))];

        Assert.Equal([0, -0.2f, -5], steps[9].Logs.Select(log => MathF.Round(log, 2)));
        Assert.InRange(steps[9].Mobility, 0, 0.01);
        Assert.Equal([0, -2, -5], steps[10].Logs);
        Assert.Equal(1, steps[10].Mobility);
    }
}
