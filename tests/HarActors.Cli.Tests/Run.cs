using System.Text.Json.Nodes;
using HarActors.Cli.Output;

namespace HarActors.Cli.Tests;

/// <summary>What a command line did, run in this process.</summary>
internal sealed record Run(int Code, string Output, string[] Messages)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public static Task<Run> Of(params string[] args) => Of(args, CancellationToken.None);

    public static async Task<Run> Of(string[] args, CancellationToken cancellation, bool colour = false)
    {
        using StringWriter output = new(), error = new();
        int code = await Har.RunAsync(args, new Terminal(output, new Messages(error, interactive: false, new StoppedClock()), colour), cancellation);
        return new Run(code, output.ToString(), error.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
    }

    public Run Succeeded()
    {
        Assert.True(Code == Har.Done, string.Join('\n', Messages));
        return this;
    }

    /// <summary>The command said one line, and it has these words.</summary>
    public void Failed(int code, string words)
    {
        Assert.Matches($"^error: .*{System.Text.RegularExpressions.Regex.Escape(words)}", Assert.Single(Messages));
        Assert.Equal(code, Code);
    }

    /// <summary>Keeps progress out of the messages, however slow the machine is.</summary>
    private sealed class StoppedClock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }
}
