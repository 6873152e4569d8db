using System.Globalization;
using HarActors.Recognition.Alerts;
using HarActors.Recordings;
using HarActors.Recordings.Homes;

namespace HarActors.Actors.Configuration;

/// <summary>Reads the alert rules. Each value comes from the first of the sections that has it, and a complaint names that one.</summary>
internal sealed class AlertConfig(params Section[] layers)
{
    /// <summary>Its keys are the user's own rooms.</summary>
    public const string RoomsKey = "long-stay.rooms";

    public AlertRules Read() => new()
    {
        Night = HoursOf("night"),
        Fall = RuleOf("fall"),
        LongLie = (RuleOf("long-lie", clears: false), Seconds("long-lie.after")),
        NoSignOfLife = (RuleOf("no-sign-of-life", clears: false), LimitOf("no-sign-of-life.after")),
        LongStay = (RuleOf("long-stay"), SecondsByRoom()),
        NightExit = (RuleOf("night-exit"), Limit.Of(Seconds("night-exit.after")), HoursOf("night-exit")),
        SensorFault = (RuleOf("sensor-fault"), Limit.Of(Seconds("sensor-fault.after")), LimitOf("sensor-fault.unused-after")),
        NoWorkingSensor = (RuleOf("no-working-sensor"), Limit.Of(Seconds("no-working-sensor.after")), LimitOf("no-working-sensor.not-worn-after")),
    };

    /// <summary>A limit for a misspelt room would never be reached.</summary>
    public static void RequireRoomsOf(FloorPlan plan, Section section)
    {
        string[] known = [.. plan.Rooms, FloorPlan.Away];
        if (RoomsIn(section).FirstOrDefault(room => !known.Contains(room.Trim(), StringComparer.OrdinalIgnoreCase) && !IsOff(section, KeyOf(room))) is { } stray)
        {
            throw new InvalidDataException($"{section.Path}.{RoomsKey} has '{stray}', which is not one of the rooms. {Spelling.Suggest(stray, known)}");
        }
    }

    private static string[] RoomsIn(Section section) => section.Config.GetValue($"{section.Path}.{RoomsKey}") is not { } rooms ? []
        : rooms.GetObject()?.Items.Keys.ToArray() ?? throw new InvalidDataException($"{section.Path}.{RoomsKey} must be a section in braces, such as rooms {{ bathroom = 1h }}.");

    private static string KeyOf(string room) => room.Contains('.') ? $"{RoomsKey}.\"{room}\"" : $"{RoomsKey}.{room}";

    private static bool IsOff(Section section, string key) => section.Text(key).ToLowerInvariant() is "off" or "false" or "no";

    private Section Holding(string key) => layers.FirstOrDefault(layer => layer.Config.GetValue($"{layer.Path}.{key}") is not null) ?? layers[^1];

    private double Seconds(string key) => Holding(key).Duration(key, least: TimeSpan.FromSeconds(1)).TotalSeconds;

    private Rule RuleOf(string name, bool clears = true)
    {
        (string enabled, string severity) = ($"{name}.enabled", $"{name}.severity");
        bool isEnabled = !IsOff(Holding(enabled), enabled) && (Holding(enabled).Text(enabled).ToLowerInvariant() is "on" or "true" or "yes" ? true : throw Holding(enabled).Error(enabled, "on or off"));
        return new Rule(name, isEnabled, Names.Parse<Severity>(Holding(severity).Text(severity), $"{Holding(severity).Path}.{severity}"), clears ? Seconds($"{name}.clear-after") : 0);
    }

    private Limit LimitOf(string key) => new Limit(Seconds($"{key}.day"), Seconds($"{key}.night")) is var limit && limit.DaySeconds <= limit.NightSeconds
        ? limit
        : throw Holding($"{key}.day").Error($"{key}.day", $"no longer than its night, which is {Holding($"{key}.night").Text($"{key}.night")}");

    private Hours HoursOf(string key) => new Hours(Hour($"{key}.from"), Hour($"{key}.until")) is var hours && hours.From != hours.Until
        ? hours
        : throw Holding($"{key}.until").Error($"{key}.until", "another time than 'from'");

    private double Hour(string key) => TimeOnly.TryParseExact(Holding(key).Text(key), "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time)
        ? time.ToTimeSpan().TotalHours
        : throw Holding(key).Error(key, "a time of day in quotes, from \"00:00\" to \"23:59\"");

    private Dictionary<string, double> SecondsByRoom()
    {
        Dictionary<string, double> limits = new(StringComparer.OrdinalIgnoreCase);
        foreach (Section layer in Enumerable.Reverse(layers))
        {
            foreach (string room in RoomsIn(layer))
            {
                limits[room.Trim()] = IsOff(layer, KeyOf(room)) ? double.PositiveInfinity : layer.Duration(KeyOf(room), least: TimeSpan.FromSeconds(1)).TotalSeconds;
            }
        }

        return limits;
    }
}
