using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Truth;

namespace HarActors.Simulation.Tests;

public sealed class SimulatedHomeTests : IDisposable
{
    private static readonly Scenario Couple = Simulated.Hours(0.03) with { Residents = 2 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_endless_home_begins_as_a_short_one_does_and_goes_on() => Assert.All(
        Simulated.Hours(0.05).Alone().Recording.Tracks.Zip(new Scenario { FallsPerDay = 0 }.Alone().Recording.Tracks), pair =>
        {
            Assert.Equal(Flat(pair.First.Rows()), Flat(pair.Second.Rows().TakeWhile(row => row.Time < 180)));
            Assert.Contains(pair.Second.Rows(), row => row.Time > 600);
        });

    [Fact]
    public void A_written_home_reads_back_as_it_was_streamed()
    {
        SimulatedHome home = SimulatedHome.Of(Couple, 1);

        HomeWriter.Write(home, _folder.Path);

        Assert.All(home.Residents, resident =>
        {
            Recording made = resident.Recording, read = Manifest.Read(_folder[made.Path], Assert.Fail);
            Assert.Equal((made.Subject, "home-01", made.Start, made.TimeZone!.Id), (read.Subject, read.Home, read.Start, read.TimeZone!.Id));
            Assert.Equal(made.Sensors, read.Sensors);
            Assert.All(made.Plan.Doorways, way => Assert.True(read.Plan.Adjoin(way.From, way.To)));
            Assert.All(made.Tracks.Zip(read.Tracks), pair => Assert.Equal(Flat(pair.First.Rows()), Flat(pair.Second.Rows())));
            Assert.Equal(resident.Truth.Labels, SpanFile.ReadLabels(read), (one, other) => one.Name == other.Name && Math.Abs(one.End - other.End) < 0.001);
        });
        Assert.True(File.Exists(_folder["home-01/sensors/hall-motion.csv"]));
    }

    [Fact]
    public void The_same_seed_gives_the_same_bytes_and_another_does_not()
    {
        byte[] Written(string name, int seed)
        {
            HomeWriter.Write(SimulatedHome.Of(Couple with { Seed = seed }, 1), _folder[name]);
            return [.. Directory.GetFiles(_folder[name], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal).SelectMany(File.ReadAllBytes)];
        }

        byte[] first = Written("first", 5);

        Assert.Equal(first, Written("again", 5));
        Assert.NotEqual(first, Written("other", 6));
    }

    [Fact]
    public void A_cancelled_home_leaves_nothing_behind()
    {
        Assert.ThrowsAny<OperationCanceledException>(() => HomeWriter.Write(SimulatedHome.Of(Couple, 1), _folder.Path, new CancellationToken(canceled: true)));

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    private static double[] Flat(IEnumerable<Row> rows) => [.. rows.SelectMany(row => row.Values.Select(value => (double)value).Prepend(row.Time))];
}
