using System.CommandLine;
using HarActors.Recognition.Evaluating;
using HarActors.Simulation.Faults;

namespace HarActors.Cli.Options;

/// <summary>One spec, at one point of the sweep if it takes part in it.</summary>
internal sealed record DropoutCase(string Spec, SweepPoint? Sweep, Dropout Dropout);

/// <summary>The options that say under which faults an evaluation scores.</summary>
internal sealed class SweepOptions
{
    private const string Example = "--dropout '*:loss,burst=1s' --sweep loss=0%,20%,40%";

    private readonly Option<string> _sweep = new("--sweep") { HelpName = "NAME=VALUE,...", Description = "Score each --dropout that has this fault or setting at each of these values." };
    private readonly Option<string> _plot = new("--plot") { HelpName = "FILE.svg", Description = "Plot accuracy against the values of --sweep." };

    public DropoutOption Dropout { get; } = new("Training never has them. Repeat the option to compare several specs.");

    public Option[] All => [Dropout, _sweep, _plot];

    /// <summary>A lone spec applies to the whole evaluation. Several, or a sweep, are compared with no faults.</summary>
    public static Evaluation Apply(Evaluation evaluation, DropoutCase[] cases, Func<Dropout, Dropout> fit) => cases is [{ Sweep: null } only]
        ? evaluation with { Spoil = fit(only.Dropout).Apply }
        : evaluation with { Scenarios = [.. cases.Select(one => new Scenario(one.Spec, one.Sweep, fit(one.Dropout).Apply))] };

    public DropoutCase[] Read(ParseResult parsed)
    {
        Setting[] settings = Settings(parsed);
        DropoutCase[] cases = [.. Dropout.Specs(parsed).SelectMany(spec => CasesOf(spec, settings))];
        return settings is [var first, ..] && cases.All(one => one.Sweep is null)
            ? throw new UsageException($"--sweep: no --dropout has a number named '{first.Name}'. Name it in both, as in {Example}.")
            : cases;
    }

    /// <summary>Checked now, since the plot is written after minutes of work.</summary>
    public string? PlotPath(ParseResult parsed)
    {
        if (parsed.GetValue(_plot) is not { } path)
        {
            return null;
        }

        return parsed.GetValue(_sweep) is null ? throw new UsageException($"--plot needs a sweep, such as {Example}.")
            : !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? throw new UsageException($"--plot writes SVG, so '{path}' must end in .svg.")
            : Directory.Exists(path) ? throw new IOException($"{path}: this is a folder. Name the plot's file.")
            : Path.GetFullPath(path);
    }

    private Setting[] Settings(ParseResult parsed) => parsed.GetValue(_sweep)?.Split('=', StringSplitOptions.TrimEntries) switch
    {
        null => [],
        [{ Length: > 0 } name, var list] when list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } values =>
            [.. values.Select(value => new Setting(name.ToLowerInvariant(), value))],
        _ => throw new UsageException($"--sweep needs one name and its values, as in {Example}."),
    };

    private IEnumerable<DropoutCase> CasesOf(string spec, Setting[] settings) =>
        settings.DefaultIfEmpty().Select(setting =>
        {
            Dropout dropout = Dropout.Parse(spec, setting, out double? amount);
            return new DropoutCase(spec, amount is { } number ? new SweepPoint(setting!.Name, setting.Value, number) : null, dropout);
        }).DistinctBy(one => one.Sweep?.Amount).OrderBy(one => one.Sweep?.Amount);
}
