using System.CommandLine;
using Akka.Actor;
using HarActors.Actors.Configuration;
using HarActors.Cli.Options;
using HarActors.Cli.Output;
using HarActors.Cli.Recognizing;
using HarActors.Cli.Reporting;
using HarActors.Recognition;
using HarActors.Recognition.Totals;

namespace HarActors.Cli.Commands;

internal sealed class ReportCommand : HarCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _input = new("INPUT") { Description = "A CSV file of samples, a recording, or a folder tree of recordings." };
    private readonly Option<string> _out = new("--out") { HelpName = "FILE.html", Required = true, Description = "The page. Its tables go beside it, as FILE.totals.csv and so on." };
    private readonly ModelOption _model = new("The model to use, from `har train`. Without it, the built-in one.");
    private readonly PlacementOption _placement = new();
    private readonly WithoutOption _without = new("Leave these sensors out.");
    private readonly DropoutOption _dropout = new();
    private readonly LiveOption _live = new();
    private readonly HomeOption _home = new();
    private readonly ConfigOption _config = new();

    public ReportCommand(Terminal terminal)
        : base("report", "Write one page for a carer: alerts, timelines, rooms, trends and data quality.")
    {
        _terminal = terminal;
        Add(_input);
        AddOptions(_out, _model, _placement, _without, _dropout, _live, _home, _config);
    }

    public override IReadOnlyList<Example> Examples { get; } =
    [
        new("Everybody under a folder, each over all their recordings", "har report data/study --out study.html"),
        new("A home with its own rooms and alert rules", "har report elm-street --home elm-street.conf --out reports/march.html"),
    ];

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string input = parsed.GetRequiredValue(_input), page = parsed.GetRequiredValue(_out);
        if (Path.GetExtension(page).ToLowerInvariant() is not (".html" or ".htm") || Directory.Exists(page))
        {
            throw new UsageException($"--out must name a file that ends in .html, such as {Path.Join(Directory.Exists(page) ? page : "", "report.html")}.");
        }

        var placement = _placement.Read(parsed);
        var dropout = _dropout.Read(parsed);
        HarConfig config = _home.Adjust(parsed, _config.Read(parsed));
        var pipeline = new Pipeline(_model.Read(parsed), config.Settings, parsed.GetValue(_live));
        Job[] jobs = Job.Under(input, null, placement, _home.Read(parsed), _terminal.Messages);
        var without = _without.Read(parsed, jobs.SelectMany(job => job.Recording.Sensors));
        dropout = _dropout.Fit(dropout, jobs.SelectMany(job => job.Recording.Sensors), pipeline.Live ? ActorSettings.Read(config.Hocon).Deadline : null, _terminal.Messages);
        string[] activities = [.. pipeline.Model.Activities.Select(activity => activity.Name)];
        var diaries = jobs.ToDictionary(job => job.Recording.Path, job => new Diary(NameOf(job.Recording.Path, input), Clock.Of(job.Recording), activities)
        {
            DetectsFalls = job.Recording.Sensors.Any(sensor => !without.Contains(sensor.Id) && pipeline.Model.FallExpertFor(sensor) is not null),
        });
        jobs = [.. jobs.Select(job => job with { Recording = dropout.Apply(job.Recording), Listener = diaries[job.Recording.Path].Add })];

        using var files = new ReportFiles(page, input);
        using ActorSystem system = ActorSystem.Create("har", config.Hocon);
        Recognized[] results = await new Batch(system, pipeline, without, _terminal.Width - 1, _terminal.Messages).RunAsync(jobs, cancellation);
        Person[] people = Person.From(results.Select(result => new Source(diaries[result.Job.Recording.Path], result.Summary)), _terminal.Messages.Error);
        cancellation.ThrowIfCancellationRequested();
        if (people.Length > 0)
        {
            files.Commit(people, _terminal.Messages.Errors);
            _terminal.Results.WriteLine($"{Wording.Count(people.Length, "subject")}, {Wording.Count(people.Sum(person => person.Alerts.Length), "alert")}. The report is {Wording.Printable(page)}, with its tables beside it as CSV.");
        }
    }

    /// <summary>A page is passed on, so it names a recording by its place under the input.</summary>
    private static string NameOf(string path, string input) =>
        Path.GetRelativePath(input, path) is not "." and var below ? below : Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
}
