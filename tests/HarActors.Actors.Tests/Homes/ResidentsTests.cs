using HarActors.Actors.Homes;
using HarActors.Actors.Streams;
using HarActors.Recognition;
using HarActors.Recognition.Timelines;
using HarActors.Recordings;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Actors.Tests.Homes;

/// <summary>Ada walks in the kitchen, then Ben in the bedroom, then Ada again. Each wears a sensor named "belt".</summary>
public class ResidentsTests : FrozenTimeKit
{
    private static readonly Script Ada = new Script().Walk(40).Stand(120).Walk(40), Ben = new Script().Lie(80).Walk(40).Lie(80);

    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 7)]
    [InlineData(true, 2048)]
    public async Task One_home_gives_each_resident_what_the_stages_give_directly(bool live, int blockSize)
    {
        Pipeline pipeline = Untrained.Pipeline(live);
        List<HomeUpdate> updates = [];

        await Sys.RecognizeAsync(Couple(blockSize)[1], pipeline, updates.Add).WaitAsync(Patience);

        foreach ((int i, Recording resident) in Couple(500).Index())
        {
            SubjectUpdate[] expected = [.. DirectPipeline.Run(pipeline, resident)], actual = [.. updates.Select(update => update.Subjects[i])];
            Assert.NotEmpty(expected.SelectMany(update => update.Stays));
            Assert.Equal(expected.SelectMany(update => update.Stays), actual.SelectMany(update => update.Stays));
            Assert.Equal(expected.SelectMany(update => update.Bouts), actual.SelectMany(update => update.Bouts));
            Assert.Equal(expected.SelectMany(update => update.Health), actual.SelectMany(update => update.Health));
        }
    }

    [Fact]
    public void Nobody_is_taken_to_the_room_where_a_housemate_moves()
    {
        Recording[] couple = Couple(500);

        Assert.Equal(["kitchen", "bedroom"], couple.Select(resident => Assert.Single(RoomsOf(resident))));
        Assert.Contains("bedroom", RoomsOf(couple[0] with { Housemates = [] }));

        static IEnumerable<string> RoomsOf(Recording resident) =>
            DirectPipeline.Run(Untrained.Pipeline(), resident).SelectMany(update => update.Stays).Where(stay => stay.End > 85).Select(stay => stay.Room).Distinct();
    }

    private static Recording[] Couple(int blockSize)
    {
        Track Motion(string room, params double[] switches) => new(
            new Sensor(new SensorId(room), SensorKind.Presence) { Room = room },
            new SampleBlock(switches, [.. switches.Select((_, i) => 1f - i % 2)], 1).InBlocksOf(blockSize));
        Recording Of(string name, Script script) => new($"elm/{name}", name,
            [new Track(new Wearable().Sensor, new Wearable().Record(script).InBlocksOf(blockSize)), Motion("kitchen", 2, 42, 162, 198), Motion("bedroom", 82, 100, 102, 122)])
        { Home = "elm" };

        return [.. Households.Link([Of("ada", Ada), Of("ben", Ben)], error => Assert.Fail(error.Message)).OfType<Recording>()];
    }
}
