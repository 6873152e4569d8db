using System.CommandLine;
using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Training;
using HarActors.Recordings;

namespace HarActors.Cli.Options;

/// <summary>The options that say what cross-validation leaves out.</summary>
internal sealed class FoldOptions
{
    private const string Subject = "subject", Set = "set";

    private readonly Option<string> _by = new("--by")
    {
        HelpName = $"{Subject}|{Set}",
        Description = "What to leave out: subjects in five folds, or each data set in turn, with a portable model and figures by placement.",
        DefaultValueFactory = _ => Subject,
    };

    private readonly ListOption _holdOut = new("--hold-out", "NAME", "With --by set, leave out only these sets. A set has the name of its folder.");

    public Option[] All => [_by, _holdOut];

    public bool IsBySet(ParseResult parsed) => parsed.GetRequiredValue(_by) switch
    {
        Set => true,
        Subject => _holdOut.Items(parsed).Length == 0 ? false : throw new UsageException("--hold-out needs --by set."),
        var other => throw new UsageException($"Folds cannot be dealt by '{other}'. {Spelling.Suggest(other, [Subject, Set])}"),
    };

    public Fold[] Deal(ParseResult parsed, LabelledRecording[] recordings) =>
        IsBySet(parsed) ? Fold.BySet(recordings, _holdOut.Items(parsed)) : Fold.BySubject(recordings);
}
