using System.Globalization;
using System.Numerics;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;

namespace HarActors.Simulation.Faults;

/// <summary>A value to put in place of the one that a spec gives for a name, as a sweep does.</summary>
internal sealed record Setting(string Name, string Value);

/// <summary>
/// Reads a spec: clauses of the form <c>SENSORS:FAULT[=AMOUNT][,NAME=VALUE]...</c> and at most one <c>seed=N</c>, with
/// semicolons between them. A mistake is a <see cref="FormatException"/> whose message is for the user.
/// </summary>
internal static class DropoutSyntax
{
    public const string Example = "*:loss=30%,burst=1s";

    /// <summary>Wearables send about ten packets a second.</summary>
    private const double PacketSeconds = 0.1;

    private static readonly Dictionary<string, Func<Terms, Fault>> Faults = new()
    {
        ["off"] = terms => terms.Text("off") is null ? new Off() : throw terms.Error("'off' takes no amount. Give a span as in off,from=10s,to=1m."),
        ["outage"] = terms => new Outages(terms.Required("outage", Quantity.Duration), terms.Required("repair", Quantity.Duration)),
        ["loss"] = ReadLoss,
        ["delay"] = terms => new Delay(terms.Required("delay", Quantity.Wait), terms.Optional("jitter", Quantity.Wait) ?? 0, Packet(terms)),
        ["clock"] = terms => new ClockDrift(terms.Required("clock", Quantity.Rate)),
        ["stuck"] = terms => new Stuck((float?)terms.Optional("stuck", Quantity.Level)),
        ["noise"] = terms => new Noise((float)terms.Required("noise", Quantity.Size), IsPure: false),
        ["pure-noise"] = terms => new Noise((float)terms.Required("pure-noise", Quantity.Size), IsPure: true),
        ["calibration"] = terms => new CalibrationDrift((float)terms.Required("calibration", Quantity.Size), terms.Optional("over", Quantity.Duration) ?? 3600),
        ["turn"] = terms => new Turn((float?)(terms.Optional("turn", Quantity.Angle) * Math.PI / 180), ReadAxis(terms)),
    };

    public static IEnumerable<string> FaultNames => Faults.Keys;

    public static Dropout Parse(string spec) => Parse(spec, null, out _);

    /// <param name="amount">The setting's value in seconds, degrees or as a share; null if the spec has no number of that name.</param>
    public static Dropout Parse(string spec, Setting? setting, out double? amount)
    {
        List<Clause> clauses = [];
        int? seed = null;
        amount = null;
        foreach (string clause in spec.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            // An id may have colons in it, as a hardware address does.
            int colon = clause.LastIndexOf(':');
            if (colon < 0 && clause.Split('=', 2, StringSplitOptions.TrimEntries) is ["seed", var number])
            {
                seed = seed is null && int.TryParse(number, CultureInfo.InvariantCulture, out int whole) ? whole
                    : throw new FormatException($"in '{clause}', give one seed, and a whole number.");
                continue;
            }

            string[] ids = clause[..Math.Max(colon, 0)].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            var terms = new Terms(clause, clause[(colon + 1)..], setting);
            if (ids.Length == 0)
            {
                throw terms.Error($"the sensors are missing. Start with their ids or *, and a colon: '{(Faults.ContainsKey(terms.Fault) ? $"*:{clause[(colon + 1)..]}" : Example)}'.");
            }

            clauses.Add(new Clause(ids.Contains("*") ? null : [.. ids.Select(id => new SensorId(id))], terms.Fault, ReadFault(terms)));
            amount ??= terms.Overridden;
        }

        return clauses.Count > 0 ? new Dropout(clauses, seed ?? 0) : throw new FormatException($"'{spec}' has no fault. Write one such as '{Example}'.");
    }

    private static Fault ReadFault(Terms terms)
    {
        Func<Terms, Fault> read = Faults.GetValueOrDefault(terms.Fault) ?? throw terms.Error($"there is no fault '{terms.Fault}'. {Spelling.Suggest(terms.Fault, FaultNames)}");
        Fault fault = read(terms) with
        {
            FromSeconds = terms.Optional("from", Quantity.Time) ?? double.NegativeInfinity,
            ToSeconds = terms.Optional("to", Quantity.Time) ?? double.PositiveInfinity,
        };
        terms.Finish(FaultNames);
        return fault.FromSeconds <= fault.ToSeconds ? fault : throw terms.Error("'to' is before 'from'. Both are times in the recording.");
    }

    private static double Packet(Terms terms) => terms.Optional("packet", Quantity.Duration) ?? PacketSeconds;

    private static PacketLoss ReadLoss(Terms terms)
    {
        double share = terms.Required("loss", Quantity.Share), packet = Packet(terms), burst = terms.Optional("burst", Quantity.Duration) ?? Math.Max(0.5, packet);
        return burst >= packet ? new PacketLoss(share, burst, packet)
            : throw terms.Error(FormattableString.Invariant($"a burst cannot be shorter than a packet, which is {packet}s. Lengthen 'burst' or shorten 'packet'."));
    }

    private static Vector3? ReadAxis(Terms terms) => terms.Text("axis")?.ToLowerInvariant() switch
    {
        null => null,
        "x" => Vector3.UnitX,
        "y" => Vector3.UnitY,
        "z" => Vector3.UnitZ,
        var other => throw terms.Error($"'axis' needs x, y or z, not '{other}'."),
    };
}
