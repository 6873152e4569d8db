namespace HarActors.Cli.Tests;

[Collection(nameof(Study))]
public sealed class TrainTests(Study study) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("0", true)]
    [InlineData("1", false)]
    public async Task The_seed_decides_every_byte_of_the_model(string seed, bool same)
    {
        (await Run.Of("train", study.Data, "--out", _folder["model.har"], "--seed", seed)).Succeeded();

        Assert.Equal(same, File.ReadAllBytes(study.Model).SequenceEqual(File.ReadAllBytes(_folder["model.har"])));
    }

    [Fact]
    public async Task A_bad_recording_is_reported_and_the_rest_are_learned()
    {
        string set = _folder.WriteDataSet("in", 2, Script.Everyday, new Wearable());
        _folder.Write("in/subject-1/belt.csv", "time,ax,ay,az\n");

        Run run = await Run.Of("train", set, "--out", _folder["model.har"]);

        run.Failed(Har.Failed, "subject-1: there are no samples");
        Assert.Contains("1 recording of 1 subject", run.Output.ReplaceLineEndings(" "));
        Assert.True(File.Exists(_folder["model.har"]));
    }

    [Fact]
    public async Task A_folder_is_no_name_for_a_model() => (await Run.Of("train", study.Data, "--out", _folder.Path)).Failed(Har.Failed, "this is a folder");
}
