using HarActors.Recognition.Classifying;
using HarActors.Recognition.Residents;
using HarActors.Recognition.Rooms;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;
using HarActors.Signals;
using HarActors.Signals.Health;

namespace HarActors.Recognition.Tests.Residents;

/// <summary>A sensor in the kitchen is active from window 100 to 140. Ada and Ben are as a word or two describe them.</summary>
public class AttributionTests
{
    private const int On = 100, Off = 140, End = 200;

    private static readonly Pipeline Pipeline = Untrained.Pipeline() with { Rooms = RoomMap.For(new FloorPlan(["kitchen", "bedroom"], []), [], null) };
    private static readonly Sensor Belt = new Wearable().Sensor, Receiver = new(new SensorId("receiver"), SensorKind.Receiver);
    private static readonly Sensor Motion = new(new SensorId("shared"), SensorKind.Presence) { Room = "kitchen" }, Sofa = Motion with { Kind = SensorKind.Contact, Senses = Sense.Pressure };

    [Theory]
    [InlineData("moving", "still", "ada")]
    [InlineData("moving", "moving", "")]
    [InlineData("still", "still", "")]
    [InlineData("moving kitchen", "moving bedroom", "ada")]
    [InlineData("still kitchen", "still bedroom", "ada")]
    [InlineData("moving kitchen", "moving kitchen", "ada ben")]
    [InlineData("still kitchen", "moving kitchen", "ben")]
    [InlineData("moving unheard", "still kitchen", "ben")]
    [InlineData("moving unheard", "still bedroom", "")]
    [InlineData("still", "", "ben")]
    [InlineData("moving", "", "")]
    [InlineData("", "", "")]
    public void A_motion_sensor_goes_to_whom_it_fits_and_stays_theirs_as_it_fades(string ada, string ben, string expected)
    {
        Assert.Equal(expected, OwnersAt(On + 10, Motion, ada, ben));
        Assert.Equal(expected, OwnersAt(Off + 10, Motion, ada, ben));
    }

    [Fact]
    public void A_sensor_that_has_sensed_nobody_yet_speaks_for_everybody() => Assert.Equal("ada ben", OwnersAt(On - 1, Motion, "moving", "still"));

    [Fact]
    public void A_seat_stays_with_whoever_moved_when_it_was_taken() => Assert.Equal("ada", OwnersAt(Off - 1, Sofa, "settling", "still"));

    [Fact]
    public void A_seat_is_not_for_somebody_who_walks_about_the_room() => Assert.Equal("ada", OwnersAt(Off - 1, Sofa, "settling kitchen", "moving kitchen"));

    [Fact]
    public void A_verdict_changes_while_the_sensor_holds_once_the_receivers_catch_up()
    {
        Assert.Equal("", OwnersAt(On + 5, Motion, "moving arriving", "moving bedroom"));
        Assert.Equal("ada", OwnersAt(On + 6, Motion, "moving arriving", "moving bedroom"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(64)]
    public void Neither_the_size_of_the_blocks_nor_their_order_matters(int size)
    {
        Resident[] people = [Person("ada", "moving arriving"), Person("ben", "settling kitchen")];
        EvidenceBlock[] whole = [Shared(), .. Own("ada", "moving arriving"), .. Own("ben", "settling kitchen")];
        SensorWindow[] expected = [.. Take(Motion, people[0], people[1], whole)];
        var random = new Random(size);
        List<Queue<EvidenceBlock>> waiting = [.. whole.Select(block => new Queue<EvidenceBlock>(Cut(block, size)))];
        List<EvidenceBlock> shuffled = [];
        for (; waiting.Count > 0; waiting.RemoveAll(queue => queue.Count == 0))
        {
            shuffled.Add(waiting[random.Next(waiting.Count)].Dequeue());
        }

        Assert.Contains(expected, window => window.IsActive);
        Assert.Equal(expected, Take(Motion, people[0], people[1], shuffled));
    }

    [Fact]
    public void A_housemates_crashed_sensor_holds_up_nobody()
    {
        var stage = new Attribution(Pipeline, new Resident("ada", [Belt, Motion]), [Person("ben", "still")]);
        stage.Add(Shared());
        stage.Add(Own("ada", "moving").Single());
        Assert.Empty(stage.Take(End)[0].Windows);

        stage.Withdraw(Belt.Id.Of("ben"));

        Assert.Equal(long.MaxValue, stage.Take(End)[0].Through);
    }

    private static string OwnersAt(long window, Sensor shared, string ada, string ben)
    {
        Resident[] people = [Person("ada", ada), Person("ben", ben)];
        EvidenceBlock[] blocks = [Shared(), .. Own("ada", ada), .. Own("ben", ben)];
        return string.Join(' ', people.Where((person, i) => Take(shared, person, people[1 - i], blocks).Last(each => each.Index <= window).Coverage > 0).Select(person => person.Name));
    }

    private static List<SensorWindow> Take(Sensor shared, Resident resident, Resident housemate, IEnumerable<EvidenceBlock> blocks)
    {
        var stage = new Attribution(Pipeline, resident with { Sensors = [.. resident.Sensors, shared] }, [housemate]);
        List<SensorWindow> windows = [];
        foreach (EvidenceBlock block in blocks)
        {
            stage.Add(block);
            windows.AddRange(stage.Take(0)[0].Windows);
        }

        return windows;
    }

    private static Resident Person(string name, string words) => new(name, [.. new[] { Belt, Receiver }.Take(words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length)]);

    private static EvidenceBlock Shared() => Block(Motion.Id, [0, On, Off], w => Window(w) with { IsActive = w == On, Since = w }, _ => [0, 0, 0]);

    private static IEnumerable<EvidenceBlock> Own(string name, string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select((word, i) => i == 0
        ? Block(Belt.Id.Of(name), [.. Enumerable.Range(0, End)], w => Window(w) with { MovementG = word == "moving" || (word == "settling" && w <= On) ? 0.3f : 0.005f }, _ => [])
        : Block(Receiver.Id.Of(name), [.. Enumerable.Range(0, End)], w => Window(w) with { IsActive = word != "unheard" },
            w => word == "unheard" ? [0, 0, 0] : word == "kitchen" || (word == "arriving" && w > On + 5) ? [0, -2, -3] : [-2, 0, -3]));

    private static SensorWindow Window(int index) => new(index, SensorHealth.Working, 1, 0, 0);

    private static EvidenceBlock Block(SensorId id, int[] indices, Func<int, SensorWindow> window, Func<int, float[]> rooms) =>
        new(id, [.. indices.Select(window)], [.. indices.SelectMany(w => new float[Pipeline.Model.Activities.Length].Concat(rooms(w)))], long.MaxValue);

    private static IEnumerable<EvidenceBlock> Cut(EvidenceBlock block, int size) =>
        block.Windows.Chunk(size).Zip(block.LogLikelihoods.Chunk(size * block.LogLikelihoods.Length / block.Windows.Length),
            (windows, logs) => new EvidenceBlock(block.Sensor, windows, logs, windows[^1].Index + 1)).Append(block with { Windows = [], LogLikelihoods = [] });
}
