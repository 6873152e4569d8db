namespace HarActors.Cli.Tests;

/// <summary>Ada walks in the kitchen, then Ben in the bedroom. Only the home's file says where the sensors are and who lives there.</summary>
public sealed class HomeTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _home;

    public HomeTests()
    {
        _home = _folder.Write("home.conf", """
            home {
              name = elm
              rooms { kitchen = [bedroom], bedroom = [] }
              sensors = [{ id = one, kind = presence, room = kitchen }, { id = two, kind = presence, room = bedroom }]
              residents = [{ name = ada }, { name = ben }]
            }
            """);
        _folder.Write("elm/sensors/one.csv", "time,state\n2,on\n20,off\n");
        _folder.Write("elm/sensors/two.csv", "time,state\n42,on\n60,off\n");
        WriteResident("ada", new Script().Walk(20).Stand(40), "kitchen");
        WriteResident("ben", new Script().Lie(40).Walk(20), "bedroom");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Each_resident_gets_their_own_room()
    {
        (await Run.Of("recognize", _folder["elm"], "--home", _home, "--out", _folder["out"])).Succeeded();

        Assert.Equal(("kitchen", "bedroom"), (LastRoom("ada"), LastRoom("ben")));
    }

    [Fact]
    public async Task A_resident_who_is_named_alone_gets_every_sensor_and_a_warning()
    {
        Run run = (await Run.Of("recognize", _folder["elm/ada"], "--home", _home, "--out", _folder["out/ada"])).Succeeded();

        Assert.Contains(run.Messages, message => message.Contains("as if 'ada' lived alone", StringComparison.Ordinal));
        Assert.Equal("bedroom", LastRoom("ada"));
    }

    [Fact]
    public async Task A_bad_file_of_one_resident_leaves_no_results_for_either()
    {
        File.AppendAllText(_folder["elm/ben/belt.csv"], "61,x,0,0\n");

        Run run = await Run.Of("recognize", _folder["elm"], "--home", _home, "--out", _folder["out"]);

        Assert.Equal(1, run.Code);
        Assert.Contains(run.Messages, message => message.Contains("no results for any of", StringComparison.Ordinal));
        Assert.False(File.Exists(_folder["out/ada/timeline.csv"]));
    }

    [Fact]
    public async Task Evaluation_tells_the_residents_apart_too()
    {
        Run run = (await Run.Of("evaluate", _folder["elm"], "--home", _home, "--model", "built-in", "--json")).Succeeded();

        Assert.Equal(100, (double)run.Json["room"]!["accuracy"]!);
    }

    private string LastRoom(string name) => File.ReadLines(_folder[$"out/{name}/rooms.csv"]).Last().Split(',')[2];

    private void WriteResident(string name, Script script, string room)
    {
        _folder.WriteRecording($"elm/{name}", name, script, new Wearable());
        _folder.Write($"elm/{name}/rooms.csv", $"start,end,room\n50,58,{room}\n");
        _folder.Write($"elm/{name}/recording.json", """
            { "sensors": [
              { "id": "belt", "kind": "inertial", "placement": "waist", "file": "belt.csv" },
              { "id": "one", "kind": "presence", "file": "../sensors/one.csv" },
              { "id": "two", "kind": "presence", "file": "../sensors/two.csv" } ] }
            """);
    }
}
