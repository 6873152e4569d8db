using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Sampling;

namespace HarActors.Simulation.Faults;

/// <summary>A fault, and the sensors that have it.</summary>
/// <param name="Sensors">Null for every sensor that the fault suits.</param>
internal sealed record Clause(SensorId[]? Sensors, string Name, Fault Fault)
{
    public bool Hits(Sensor sensor) => Fault.Suits(sensor.Kind) && Sensors?.Contains(sensor.Id) != false;
}

/// <summary>Faults to put into recordings. <see cref="DropoutSyntax"/> reads them from a spec.</summary>
internal sealed record Dropout(IReadOnlyList<Clause> Clauses, int Seed = 0)
{
    public static Dropout None { get; } = new([]);

    /// <summary>How long a delayed sample is waited for. A file waits for ever.</summary>
    public double DeadlineSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>Throws <see cref="InvalidDataException"/> for a clause that would do nothing to a sensor that it names, or to any.</summary>
    /// <param name="sensors">Those of all recordings: an id need only be in one of them.</param>
    public void RequireAmong(IReadOnlyCollection<Sensor> sensors)
    {
        foreach (Clause clause in sensors.Count == 0 ? [] : Clauses)
        {
            foreach (SensorId id in clause.Sensors ?? [])
            {
                Sensor[] named = [.. sensors.Where(sensor => sensor.Id == id)];
                if (!named.Any(clause.Hits))
                {
                    throw new InvalidDataException(named is [var first, ..]
                        ? $"'{id}' is a {Names.Of(first.Kind)} sensor. {KindsFor(clause)}"
                        : $"no recording has a sensor '{id}'. {Spelling.Suggest(id.Value, sensors.Select(sensor => sensor.Id.Value))}");
                }
            }

            if (!sensors.Any(clause.Hits))
            {
                throw new InvalidDataException($"no recording has a sensor for '{clause.Name}'. {KindsFor(clause)}");
            }
        }
    }

    /// <summary>Lazy. Every pass gives the same samples, however they are cut into blocks.</summary>
    public Recording Apply(Recording recording) => recording with
    {
        Tracks = [.. recording.Tracks.Select(track => Clauses.Any(clause => clause.Hits(track.Sensor)) ? track with { Blocks = Spoil(recording, track) } : track)],
        Housemates = [.. recording.Housemates.Select(Apply)],
    };

    private static string KindsFor(Clause clause) =>
        $"'{clause.Name}' is for these kinds: {string.Join(", ", Enum.GetValues<SensorKind>().Where(clause.Fault.Suits).Select(Names.Of))}.";

    private static SampleBlock Edit(SampleBlock block, SampleEdit[] edits)
    {
        var edited = new SampleBlock(new double[block.Count], new float[block.Values.Length], block.Width);
        int kept = 0;
        for (int row = 0; row < block.Count; row++)
        {
            Span<float> values = edited.Values.AsSpan(kept * block.Width, block.Width);
            block.Row(row).CopyTo(values);
            edited.Times[kept] = block.Times[row];

            // Every fault sees a lost sample too, so that none changes what another draws.
            bool arrives = true;
            foreach (SampleEdit edit in edits)
            {
                arrives &= edit(ref edited.Times[kept], values);
            }

            kept += arrives ? 1 : 0;
        }

        return kept == block.Count ? edited : edited.Slice(0, kept);
    }

    private IEnumerable<SampleBlock> Spoil(Recording recording, Track track)
    {
        SampleEdit[]? edits = null;
        foreach (SampleBlock block in track.Blocks.Where(block => block.Count > 0))
        {
            edits ??= Begin(recording, track.Sensor, block);
            if (Edit(block, edits) is { Count: > 0 } edited)
            {
                yield return edited;
            }
        }
    }

    private SampleEdit[] Begin(Recording recording, Sensor sensor, SampleBlock first)
    {
        // Only the last part of the path counts, so that a data set can be moved.
        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(".", recording.Path))));
        string track = FormattableString.Invariant($"{Seed}/{recording.Subject}/{name}/{sensor.Id}/{first.Times[0]}/{first.Values[0]}");

        // Clocks come last, so that the other faults' spans are in true time.
        return
        [
            .. Clauses.Where(clause => clause.Hits(sensor)).Index().OrderBy(clause => clause.Item.Fault is ClockDrift).Select(clause =>
            {
                int seed = BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{track}/{clause.Index}")));
                return clause.Item.Fault.Begin(new Onset(sensor.Kind, new Random(seed), Math.Max(clause.Item.Fault.FromSeconds, first.Times[0]), DeadlineSeconds));
            }),
        ];
    }
}
