using HarActors.Cli.Views;
using HarActors.Recognition.Timelines;

namespace HarActors.Cli.Tests.Views;

public sealed class TimelineSketchTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(1e9)]
    public void Columns_are_in_proportion_at_any_length(double quarter)
    {
        var sketch = new TimelineSketch();
        sketch.Add(new Bout(-7, quarter - 7, "a", 1));
        sketch.Add(new Bout(quarter - 7, 4 * quarter - 7, "b", 1));

        Assert.Equal(new string('a', 10) + new string('b', 30), string.Concat(sketch.Columns(40)));
    }
}
