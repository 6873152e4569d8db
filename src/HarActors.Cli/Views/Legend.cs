using HarActors.Cli.Output;
using HarActors.Recognition.Models;

namespace HarActors.Cli.Views;

/// <summary>A sign and a colour for each activity. The sign alone tells them apart; all transitions share one.</summary>
internal sealed class Legend
{
    private const string SpareSigns = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    private static readonly string[] SpareColours = ["aquamarine1", "lightpink1", "khaki1", "plum2", "lightskyblue1", "darkseagreen2", "tan"];

    private readonly Dictionary<string, (char Sign, string Colour)> _marks = new()
    {
        [Activity.Standing] = ('|', "skyblue1"),
        [Activity.Sitting] = ('s', "dodgerblue1"),
        [Activity.Lying] = ('_', "mediumpurple1"),
        [Activity.Walking] = ('w', "palegreen3"),
        [Activity.StairsUp] = ('/', "gold1"),
        [Activity.StairsDown] = ('\\', "darkorange"),
        [Activity.Running] = ('r', "indianred1"),
        [Activity.Cycling] = ('c', "orchid"),
        [Activity.Unknown] = ('?', "grey50"),
        [Activity.NotWorn] = ('.', "grey70"),
    };

    public Legend(IEnumerable<string> activities)
    {
        foreach (Activity transition in Activity.Standard.Where(activity => activity.Type == CoarseType.Transitional))
        {
            _marks[transition.Name] = ('~', "grey93");
        }

        foreach (string name in activities.Where(name => !_marks.ContainsKey(name)))
        {
            char sign = (name.ToUpperInvariant() + SpareSigns).FirstOrDefault(letter => SpareSigns.Contains(letter) && _marks.Values.All(mark => mark.Sign != letter), '#');
            _marks[name] = (sign, SpareColours[_marks.Count % SpareColours.Length]);
        }
    }

    /// <summary>Markup with a sign for each of the activities.</summary>
    public string Draw(params string[] activities) => string.Concat(
        from i in Enumerable.Range(0, activities.Length)
        where i == 0 || activities[i] != activities[i - 1]
        let mark = _marks[activities[i]]
        select $"[black on {mark.Colour}]{new string(mark.Sign, activities.Skip(i).TakeWhile(next => next == activities[i]).Count())}[/]");

    public string Entry(string activity) => $"{Draw(activity)} {Wording.Escape(activity)}";
}
