// Fits the simulator's body model to real recordings. The result holds means and spreads over people, and no samples.
using System.Text.Json;
using System.Text.RegularExpressions;
using HarActors.BodyFit;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Simulation.Bodies;

if (args is not [string data, string output] || !Directory.Exists(data))
{
    Console.Error.WriteLine("usage: HarActors.BodyFit DATA-FOLDER OUT-FILE");
    return 2;
}

Bout[] waist = Read("hapt", "waist"), thigh = Read("selfback", "thigh");
var model = new BodyModel(
    new()
    {
        [Placement.Waist] = Fit(waist),
        // In dsads a step on the stairs takes as long as a usual stride, so those gaits come from the waist.
        [Placement.Chest] = Fit([.. Read("dsads", "chest").Where(bout => !IsOnStairs(bout)), .. waist.Where(IsOnStairs)]),
        [Placement.Thigh] = Fit(thigh),
        // Nobody lies down in hugadb. On a bed, the shin lies as the thigh does.
        [Placement.Ankle] = Fit([.. Read("hugadb", "right-shin"), .. thigh.Where(bout => bout.Activity == Activity.Lying)]),
        [Placement.Wrist] = Fit(Read("selfback", "wrist")),
    },
    Activity.Standard.Where(activity => activity.Type == CoarseType.Transitional)
        .ToDictionary(activity => activity.Name, activity => PostureFit.Transition(Of(waist, activity.Name))),
    FallFit.Of(Path.Combine(data, "sisfall")));

string json = JsonSerializer.Serialize(model, new JsonSerializerOptions(BodyModel.Json) { WriteIndented = true, NewLine = "\n" });
File.WriteAllText(output, Innermost().Replace(json, match => string.Join(' ', match.Value.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))) + "\n");
return 0;

Bout[] Read(string set, string sensor) => [.. Bout.ReadAll(Path.Combine(data, set), new SensorId(sensor))];

static bool IsOnStairs(Bout bout) => bout.Activity is Activity.StairsUp or Activity.StairsDown;

static Bout[] Of(Bout[] bouts, string activity) => [.. bouts.Where(bout => bout.Activity == activity)];

static PlacementModel Fit(Bout[] bouts) => new(
    new[] { Activity.Standing, Activity.Sitting, Activity.Lying }.ToDictionary(name => name, name => PostureFit.Posture(Of(bouts, name))),
    new[] { Activity.Walking, Activity.StairsUp, Activity.StairsDown }.ToDictionary(name => name, name => GaitFit.Of(Of(bouts, name))));

internal partial class Program
{
    /// <summary>A list or an object with none inside it, which reads best on one line.</summary>
    [GeneratedRegex(@"[\[{][^\[\]{}]*[\]}]")]
    private static partial Regex Innermost();
}
