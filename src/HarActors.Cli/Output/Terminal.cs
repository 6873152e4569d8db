using System.Text;
using System.Text.Json;
using HarActors.Recognition.Results;
using Spectre.Console;

namespace HarActors.Cli.Output;

/// <summary>Where a command's output goes: results to one stream, and everything else to the other.</summary>
internal sealed class Terminal(TextWriter results, Messages messages, bool colour = false, int width = Terminal.RedirectedWidth)
{
    private const int RedirectedWidth = 120, LeastWidth = 40;

    public TextWriter Results => results;

    public Messages Messages => messages;

    public int Width => width;

    /// <summary>Draws tables and colours on <see cref="Results"/>.</summary>
    public IAnsiConsole Screen => field ??= CreateScreen();

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(
            Console.Out,
            new Messages(Console.Error, capable && !Console.IsErrorRedirected, TimeProvider.System),
            capable && !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            Console.IsOutputRedirected || Console.WindowWidth == 0 ? RedirectedWidth : Math.Max(LeastWidth, Console.WindowWidth));
    }

    public void WriteJson<T>(T value) => results.WriteLine(JsonSerializer.Serialize(value, ResultJson.Options));

    private IAnsiConsole CreateScreen()
    {
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(results),
            Ansi = colour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = colour ? ColorSystemSupport.EightBit : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            // The enrichers would turn colour on in a CI job's redirected output.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        screen.Profile.Width = width;
        return screen;
    }
}
