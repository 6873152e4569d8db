using System.CommandLine;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Training;
using HarActors.Recordings;

namespace HarActors.Cli.Options;

/// <summary>The options that say what cross-validation leaves out.</summary>
internal sealed class FoldOptions
{
    private const string Subject = "subject", Set = "set", Time = "time";

    private readonly Option<string> _by = new("--by")
    {
        HelpName = $"{Subject}|{Set}|{Time}",
        Description = "What to leave out: subjects in five folds; each data set in turn, with a portable model and figures by placement; or the later half of each recording, with a model for each subject.",
        DefaultValueFactory = _ => Subject,
    };

    private readonly ListOption _holdOut = new("--hold-out", "NAME", "With --by set, leave out only these sets. A set has the name of its folder.");

    public Option[] All => [_by, _holdOut];

    public bool IsBySet(ParseResult parsed) => parsed.GetRequiredValue(_by) switch
    {
        Set => true,
        Subject or Time => _holdOut.Items(parsed).Length == 0 ? false : throw new UsageException("--hold-out needs --by set."),
        var other => throw new UsageException($"Folds cannot be dealt by '{other}'. {Spelling.Suggest(other, [Subject, Set, Time])}"),
    };

    public Fold[] Deal(ParseResult parsed, LabelledRecording[] recordings) =>
        IsBySet(parsed) ? Fold.BySet(recordings, _holdOut.Items(parsed)) : parsed.GetValue(_by) == Time ? Fold.ByTime(recordings) : Fold.BySubject(recordings);

    public string Describe(ParseResult parsed, Fold[] folds) =>
        IsBySet(parsed) ? "each data set left out in turn" : parsed.GetValue(_by) == Time ? "each subject's later half from their earlier" : $"{folds.Length} folds by subject";
}
