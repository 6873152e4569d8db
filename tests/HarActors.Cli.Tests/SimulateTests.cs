namespace HarActors.Cli.Tests;

public sealed class SimulateTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Each_resident_gets_a_recording_with_its_truth()
    {
        (await Run.Of("simulate", "--out", _folder.Path, "--homes", "2", "--residents", "2", "--hours", "0.02")).Succeeded();

        Assert.All(["recording.json", "labels.csv", "rooms.csv", "falls.csv", "steps.csv"],
            name => Assert.Equal(4, Directory.GetFiles(_folder.Path, name, SearchOption.AllDirectories).Length));
    }

    [Fact]
    public async Task A_home_that_exists_is_kept_and_nothing_is_written()
    {
        string notes = _folder.Write("home-02/notes.txt", "mine");

        (await Run.Of("simulate", "--out", _folder.Path, "--homes", "2", "--hours", "0.02")).Failed(Har.Failed, "home-02: this exists already");

        Assert.Equal([notes], Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("--hours", "NaN", "--hours is NaN")]
    [InlineData("--homes", "0", "--homes is 0")]
    [InlineData("--residents", "9", "from 1 to 8")]
    [InlineData("--start", "noon", "2026-03-29T08:00")]
    [InlineData("--time-zone", "Madrid", "Europe/Madrid")]
    public async Task A_value_out_of_range_is_wrong_usage(string option, string value, string words) =>
        (await Run.Of("simulate", "--out", _folder.Path, option, value)).Failed(Har.WrongUsage, words);
}
