using System.Text.Json;
using System.Xml.Linq;

namespace HarActors.Cli.Tests;

/// <summary>Somebody spends three minutes in one room, whose name is markup and a formula at once.</summary>
public sealed class ReportTests : IDisposable
{
    private const string Room = "=<b>'den'&", Subject = "=1+1,<script>alert(\"x\")</script>", SensorName = "@<img src=x>";

    private readonly TempFolder _folder = new();

    public ReportTests() => WriteRecording("in/one", Subject, "2026-03-29T10:00:00+02:00");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Users_text_stays_text_in_the_page_and_in_the_tables()
    {
        WriteRecording("in/t&wo", "ben", null);

        (await Run.Of("report", _folder["in"], "--home", Home($"long-stay.rooms {{ \"{Room}\" = 1m }}"), "--out", _folder["out/r.html"])).Succeeded();

        string page = File.ReadAllText(_folder["out/r.html"]);
        XElement body = XElement.Parse(page[page.IndexOf("<body>", StringComparison.Ordinal)..page.IndexOf("</html>", StringComparison.Ordinal)]);
        Assert.All([Subject, SensorName, $"In one room ({Room})", "into t&wo", "not a medical device", "The group"], text => Assert.Contains(text, body.Value));
        Assert.DoesNotContain(body.Descendants(), element => element.Name.LocalName is "script" or "img" or "link");
        Assert.Contains($"\"'=1+1,<script>alert(\"\"x\"\")</script>\",day,2026-03-29,'{Room},", File.ReadAllText(_folder["out/r.rooms.csv"]));
        Assert.Contains($",'{SensorName},", File.ReadAllText(_folder["out/r.sensors.csv"]));
        Assert.Contains($",2026-03-29T10:01:00+02:00,,0,60,,long-stay,warning,'{Room},", File.ReadAllText(_folder["out/r.alerts.csv"]));
    }

    [Fact]
    public async Task An_overlapping_recording_is_left_out_and_the_page_says_so()
    {
        WriteRecording("in/two", Subject, "2026-03-29T10:01:00+02:00");

        Run run = await Run.Of("report", _folder["in"], "--out", _folder["r.html"]);

        Assert.Equal(Har.Failed, run.Code);
        Assert.Contains("two is left out: it overlaps one", File.ReadAllText(_folder["r.html"]));
    }

    [Fact]
    public async Task A_report_that_fails_leaves_the_earlier_one_and_nothing_else()
    {
        string page = _folder.Write("out/r.html", "earlier");
        File.AppendAllText(_folder["in/one/motion.csv"], "200,perhaps\n");

        Assert.Equal(Har.Failed, (await Run.Of("report", _folder["in"], "--out", page)).Code);
        Assert.Equal([page], Directory.GetFiles(_folder["out"]));
        Assert.Equal("earlier", File.ReadAllText(page));
    }

    [Fact]
    public async Task The_page_must_be_named_as_one() =>
        (await Run.Of("report", _folder["in"], "--out", _folder["in/one/motion.csv"])).Failed(Har.WrongUsage, "ends in .html");

    [Theory]
    [InlineData("", "0.0,60.0,,long-stay,notice,")]
    [InlineData("long-stay.severity = emergency", "0.0,60.0,,long-stay,emergency,")]
    [InlineData("long-stay.enabled = off", null)]
    public async Task A_home_overrides_the_configuration_which_overrides_the_defaults(string own, string? row)
    {
        string config = _folder.Write("har.conf", $"har.alerts.long-stay {{ severity = notice, rooms {{ \"{Room}\" = 1m }} }}");

        Run run = (await Run.Of("recognize", _folder["in/one"], "--config", config, "--home", Home(own), "--out", _folder["out"])).Succeeded();

        Assert.Equal(row, File.ReadLines(_folder["out/alerts.csv"]).Skip(1).SingleOrDefault()?.Split('\'')[0]);
        Assert.Contains(row is null ? "No alerts" : $"In one room ({Room})", run.Output);
    }

    [Theory]
    [InlineData("fal.enabled = off", "home.alerts.fal is not a known key. Did you mean 'fall'?")]
    [InlineData("fall = off", "home.alerts.fall must be a section")]
    [InlineData("fall.enabled = perhaps", "must be on or off")]
    [InlineData("fall.severity = warnin", "Did you mean 'warning'?")]
    [InlineData("long-lie.after = 5", "a duration with its unit")]
    [InlineData("night.from = \"25:00\"", "a time of day")]
    [InlineData("no-sign-of-life.after.day = 20h", "no longer than its night")]
    [InlineData("long-stay.rooms.hal = 1h", "Did you mean 'hall'?")]
    [InlineData("long-stay.rooms = 1h", "must be a section")]
    public async Task A_bad_rule_is_refused_with_its_key_and_the_fix(string rule, string words) =>
        (await Run.Of("report", _folder["in"], "--home", Home(rule), "--out", _folder["r.html"])).Failed(Har.Failed, words);

    private string Home(string alerts) => _folder.Write("home.conf", $"home {{\n name = elm\n rooms = [hall, \"{Room}\"]\n alerts {{ {alerts} }}\n}}");

    private void WriteRecording(string folder, string subject, string? start)
    {
        _folder.Write($"{folder}/recording.json", JsonSerializer.Serialize(new { subject, start, sensors = new[] { new { id = SensorName, kind = "presence", room = Room, file = "motion.csv" } } }));
        _folder.Write($"{folder}/motion.csv", "time,state\n" + string.Concat(Flat.Busy(0, 180).Select((time, i) => $"{time},{1 - i % 2}\n")));
    }
}
