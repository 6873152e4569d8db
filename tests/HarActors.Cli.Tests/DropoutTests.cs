using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace HarActors.Cli.Tests;

[Collection(nameof(Study))]
public sealed class DropoutTests(Study study) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_stuck_sensor_shows_in_the_summary()
    {
        JsonNode sensors = (await Recognize("--dropout", "leg:stuck,from=20,to=40")).Json["recordings"]![0]!["summary"]!["sensors"]!;

        Assert.Equal(80, (double)sensors[0]!["usableSeconds"]!);
        Assert.Equal(20, (double)sensors[1]!["faults"]!["secondsByKind"]!["stuck"]!, 3.0);
    }

    [Fact]
    public async Task A_delay_past_the_deadline_silences_a_live_sensor_and_gets_a_warning_for_a_file()
    {
        Run live = await Recognize("--dropout", "leg:delay=3s", "--live"), file = await Recognize("--dropout", "leg:delay=3s");

        Assert.Equal([0, 80], new[] { live, file }.Select(run => (double)run.Json["recordings"]![0]!["summary"]!["sensors"]![1]!["usableSeconds"]!));
        Assert.Contains("--live", Assert.Single(file.Messages));
    }

    [Fact]
    public async Task A_simulated_home_is_written_with_its_faults_and_can_be_read()
    {
        (await Run.Of("simulate", "--out", _folder["homes"], "--hours", "0.05", "--dropout", "*:off,from=1m")).Succeeded();

        JsonNode report = (await Run.Of("recognize", _folder["homes"], "--json")).Succeeded().Json;

        Assert.Equal(60, (double)report["recordings"]![0]!["summary"]!["end"]!, 1.0);
    }

    [Fact]
    public async Task Training_never_has_the_faults()
    {
        // With every sample lost, training would have nothing to learn from and would fail.
        JsonNode report = (await Run.Of("evaluate", study.Data, "--dropout", "*:off", "--json")).Succeeded().Json;

        Assert.Equal(0, (double)report["activity"]!["accuracy"]!);
    }

    [Fact]
    public async Task A_sweep_scores_each_value_as_a_run_of_its_own_does_and_plots_it()
    {
        JsonNode report = await Score("--dropout", "*:loss,burst=5s", "--dropout", "belt:off", "--sweep", "loss=80%,0%,100%", "--plot", _folder["plots/loss.svg"]);
        JsonNode alone = await Score("--dropout", "*:loss=80%,burst=5s");

        double[] accuracies = [.. report["dropout"]!.AsArray().Select(row => (double)row!["accuracy"]!)];
        double withoutBelt = (double)report["sensorWorth"]!.AsArray().Single(row => (string)row!["sensor"]! == "belt")!["accuracyWithout"]!;
        Assert.Equal([(double)report["activity"]!["accuracy"]!, (double)alone["activity"]!["accuracy"]!, 0, withoutBelt], accuracies);
        double[] heights = [.. XDocument.Load(_folder["plots/loss.svg"]).Descendants().Attributes("cy").Select(y => (double)y)];
        Assert.True(heights is [var top, var middle, var bottom] && top < middle && middle < bottom);
    }

    [Fact]
    public async Task The_sensor_that_matters_most_is_named() =>
        Assert.Contains("belt matters most", (await Run.Of("evaluate", study.Data, "--model", study.Model, "--subsets", "--dropout", "leg:off,from=10")).Succeeded().Output);

    [Theory]
    [InlineData(Har.WrongUsage, "Did you mean 'stuck'?", "--dropout", "*:stuk")]
    [InlineData(Har.Failed, "Did you mean 'belt'?", "--dropout", "blet:stuck")]
    [InlineData(Har.WrongUsage, "no --dropout has a number named 'loss'", "--dropout", "*:stuck", "--sweep", "loss=1%")]
    [InlineData(Har.WrongUsage, "one name and its values", "--dropout", "*:loss", "--sweep", "1%,2%")]
    [InlineData(Har.WrongUsage, "not '20'", "--dropout", "*:loss", "--sweep", "loss=0,20")]
    [InlineData(Har.WrongUsage, "needs a sweep", "--plot", "loss.svg")]
    public async Task A_mistake_gets_one_message(int code, string words, params string[] options) => (await Run.Of(["evaluate", study.Data, .. options])).Failed(code, words);

    private async Task<Run> Recognize(params string[] options) => (await Run.Of(["recognize", study.Recording, "--model", study.Model, "--json", .. options])).Succeeded();

    private async Task<JsonNode> Score(params string[] options) => (await Run.Of(["evaluate", study.Data, "--model", study.Model, "--json", .. options])).Succeeded().Json;
}
