using System.CommandLine;
using Akka.Actor;
using HarActors.Actors.Configuration;
using HarActors.Cli.Options;
using HarActors.Cli.Output;
using HarActors.Cli.Recognizing;
using HarActors.Cli.Views;
using HarActors.Recognition;
using HarActors.Recognition.Results;

namespace HarActors.Cli.Commands;

internal sealed class RecognizeCommand : HarCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _input = new("INPUT") { Description = "A CSV file of samples, a recording, or a folder tree of recordings." };
    private readonly Option<string> _out = new("--out") { HelpName = "DIR", Description = "Write the timeline, rooms, falls, alerts and summary of each recording, in folders that mirror INPUT." };
    private readonly ModelOption _model = new("The model to use, from `har train`. Without it, the built-in one.");
    private readonly PlacementOption _placement = new();
    private readonly WithoutOption _without = new("Leave these sensors out.");
    private readonly DropoutOption _dropout = new();
    private readonly LiveOption _live = new();
    private readonly JsonOption _json = new();
    private readonly HomeOption _home = new();
    private readonly ConfigOption _config = new();

    public RecognizeCommand(Terminal terminal)
        : base("recognize", "Make the timeline of a file, a recording, or every recording under a folder.")
    {
        _terminal = terminal;
        Add(_input);
        AddOptions(_out, _model, _placement, _without, _dropout, _live, _json, _home, _config);
    }

    public override IReadOnlyList<Example> Examples { get; } =
    [
        new("A file with the columns time,ax,ay,az, from a phone in a pocket", "har recognize walk.csv --placement pocket"),
        new("Every recording under a folder, with result files", "har recognize data/study --out results"),
        new("Your own model, as if two sensors were lost", "har recognize data/study --model study.har --without belt,left-thigh"),
    ];

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var placement = _placement.Read(parsed);
        var dropout = _dropout.Read(parsed);
        HarConfig config = _home.Adjust(parsed, _config.Read(parsed));
        var pipeline = new Pipeline(_model.Read(parsed), config.Settings, parsed.GetValue(_live));
        Job[] jobs = Job.Under(parsed.GetRequiredValue(_input), parsed.GetValue(_out), placement, _home.Read(parsed), _terminal.Messages);
        var without = _without.Read(parsed, jobs.SelectMany(job => job.Recording.Sensors));
        dropout = _dropout.Fit(dropout, jobs.SelectMany(job => job.Recording.Sensors), pipeline.Live ? ActorSettings.Read(config.Hocon).Deadline : null, _terminal.Messages);
        jobs = [.. jobs.Select(job => job with { Recording = dropout.Apply(job.Recording) })];

        using ActorSystem system = ActorSystem.Create("har", config.Hocon);
        Recognized[] results = await new Batch(system, pipeline, without, _terminal.Width - 1, _terminal.Messages).RunAsync(jobs, cancellation);
        if (parsed.GetValue(_json))
        {
            _terminal.WriteJson(new
            {
                ResultJson.Format,
                Recordings = results.Select(result => new { result.Job.Recording.Path, Results = result.Job.Folder, result.Summary }),
                _terminal.Messages.Errors,
            });
        }
        else if (results.Length > 0)
        {
            RecognitionView.Show(_terminal.Screen, results, parsed.GetValue(_out));
        }
    }
}
