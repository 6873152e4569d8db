using System.CommandLine;
using HarActors.Actors.Configuration;
using HarActors.Cli.Options;
using HarActors.Cli.Output;
using HarActors.Cli.Views;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Models;
using HarActors.Recognition.Results;
using HarActors.Recognition.Training;

namespace HarActors.Cli.Commands;

internal sealed class EvaluateCommand : HarCommand
{
    private readonly Terminal _terminal;
    private readonly DataSetsArgument _dataSets = new();
    private readonly ModelOption _model = new("Score this model instead of cross-validating a method.");
    private readonly MethodOptions _method = new();
    private readonly FoldOptions _folds = new();
    private readonly Option<bool> _subsets = new("--subsets")
    {
        Description = $"Also score every set of surviving sensors. With more than {Trial.MostSensorsForAllSubsets}: each alone, and all but each.",
    };

    private readonly Option<bool> _stages = new("--stages") { Description = "Also score the pipeline without each of its stages." };
    private readonly WithoutOption _without = new("Score without these sensors. Training still has them.");
    private readonly SweepOptions _sweep = new();
    private readonly LiveOption _live = new();
    private readonly JsonOption _json = new();
    private readonly HomeOption _home = new();
    private readonly ConfigOption _config = new();

    public EvaluateCommand(Terminal terminal)
        : base("evaluate", "Score a model on labelled recordings, or cross-validate a method.")
    {
        _terminal = terminal;
        Add(_dataSets);
        AddOptions([_model, .. _method.All, .. _folds.All, _subsets, _stages, _without, .. _sweep.All, _live, _json, _home, _config]);
    }

    public override IReadOnlyList<Example> Examples { get; } =
    [
        new("Cross-validate in five folds by subject", "har evaluate data/study"),
        new("The built-in model, with every set of surviving sensors", "har evaluate data/study --model built-in --subsets"),
        new("Accuracy against the share of packets lost", "har evaluate data/study --dropout '*:loss,burst=1s' --sweep loss=0%,20%,40% --plot loss.svg"),
        new("How a portable model does on a data set that it never saw", "har evaluate data/study data/pilot --by set --hold-out pilot"),
    ];

    protected override Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(_model) is not null && _method.All.Concat(_folds.All).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } clash)
        {
            throw new UsageException($"{clash.Name} is for cross-validation, and --model scores a model that is already trained. Give one of them.");
        }

        bool bySet = _folds.IsBySet(parsed);
        TrainingOptions training = _method.Read(parsed);
        DropoutCase[] cases = _sweep.Read(parsed);
        string? plotPath = _sweep.PlotPath(parsed);
        using var plotFolder = new StagedFolder(Path.GetDirectoryName(plotPath) ?? ".");
        Stream? plot = plotPath is null ? null : plotFolder.Create(Path.GetFileName(plotPath));
        HarConfig config = _config.Read(parsed);
        Model? model = parsed.GetValue(_model) is null ? null : _model.Read(parsed);
        LabelledRecording[] recordings = _dataSets.Load(parsed, model, _home.Read(parsed), _terminal.Messages, cancellation);
        var evaluation = new Evaluation(config.Settings)
        {
            Live = parsed.GetValue(_live),
            Without = _without.Read(parsed, recordings.SelectMany(labelled => labelled.Recording.Sensors)),
            BySubset = parsed.GetValue(_subsets),
            ByStage = parsed.GetValue(_stages),
            ByPlacement = bySet,
        };
        evaluation = SweepOptions.Apply(evaluation, cases, dropout => _sweep.Dropout.Fit(
            dropout, recordings.SelectMany(labelled => labelled.Recording.Sensors), evaluation.Live ? ActorSettings.Read(config.Hocon).Deadline : null, _terminal.Messages));
        if (model is not null)
        {
            Advise(model, recordings, evaluation);
        }

        Fold[] folds = model is null ? _folds.Deal(parsed, recordings) : [];
        EvaluationReport report;
        using (Progress progress = _terminal.Messages.Start(model is null ? "Cross-validating" : "Scoring"))
        {
            report = model is null
                ? evaluation.CrossValidate(folds, training with { Portable = training.Portable || bySet }, progress.Report, cancellation)
                : evaluation.Score(model, recordings, progress.Report, cancellation);
        }

        string title = model is not null ? $"Model {parsed.GetValue(_model)}"
            : $"Method {_method.NameIn(parsed)}, {_folds.Describe(parsed, folds)}";
        if (parsed.GetValue(_json))
        {
            _terminal.WriteJson(report);
        }
        else
        {
            EvaluationView.Show(_terminal.Screen, report, cases is [{ Sweep: null } only] ? $"{title}, with dropout {only.Spec}" : title);
            DropoutView.Show(_terminal.Screen, report);
        }

        if (plot is not null)
        {
            new SweepPlot(report.Dropout!, report.Activity?.Accuracy ?? throw new InvalidDataException("A plot needs activity labels, and these recordings have only falls.")).Draw($"{string.Join(", ", report.Sets.Select(set => set.Set))}. {title}").Save(plot);
            plotFolder.Commit();
        }

        return Task.CompletedTask;
    }

    private void Advise(Model model, LabelledRecording[] recordings, Evaluation evaluation)
    {
        foreach (string set in recordings.Select(recording => recording.Set).Intersect(model.TrainedOn))
        {
            _terminal.Messages.Warn($"The model learned from a data set named '{set}'. If these are the same people, the figures flatter it.");
        }

        if (evaluation.ByStage)
        {
            _terminal.Messages.Hint("Doing without body-frame takes a model trained that way, so only cross-validation shows that stage.");
        }
    }
}
