using System.Globalization;
using System.Text.Json;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Samples;
using HarActors.Recordings.Tables;

namespace HarActors.Recordings.Manifests;

/// <summary>Reads <c>recording.json</c>.</summary>
internal static class Manifest
{
    public const string FileName = "recording.json";
    public const int Format = 1;

    public static Recording Read(string folder, Action<string> warn)
    {
        string path = Path.Combine(folder, FileName);
        using JsonDocument document = Parse(path);
        var fields = new Fields(document.RootElement, path, "format", "subject", "start", "timeZone", "home", RoomFields.Key, "sensors");
        if (fields.OptionalText("format") is { } format && !(DecimalText.TryParse(format, out double version) && version == Format))
        {
            throw fields.Error($"it has format {format}, and this version of har reads format {Format}.");
        }

        FloorPlan? plan = RoomFields.Read(fields);
        Track[] tracks = [.. fields.List("sensors").Select((sensor, i) => ReadTrack(sensor, $"{path}, sensor {i + 1}", folder, plan, warn))];
        if (tracks.Length == 0)
        {
            throw fields.Error("it lists no sensors.");
        }

        if (tracks.CountBy(track => track.Sensor.Id).FirstOrDefault(id => id.Value > 1) is { Value: > 1 } repeated)
        {
            throw fields.Error($"two sensors have the id '{repeated.Key}'. Give each its own.");
        }

        return new Recording(folder, fields.OptionalText("subject") ?? new DirectoryInfo(folder).Name, tracks)
        {
            Home = fields.OptionalText("home"),
            Plan = plan ?? new FloorPlan([.. tracks.Select(track => track.Sensor.Room).OfType<string>().Distinct()], []),
            Start = ReadStart(fields),
            TimeZone = ReadTimeZone(fields),
        };
    }

    private static JsonDocument Parse(string path)
    {
        try
        {
            return JsonDocument.Parse(TextFile.ReadAll(path), new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{path}, line {error.LineNumber + 1}: this is not valid JSON. {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    private static Track ReadTrack(JsonElement element, string where, string folder, FloorPlan? plan, Action<string> warn)
    {
        var fields = new Fields(element, where, ["id", "file", .. SensorFields.Keys]);
        Sensor sensor = SensorFields.Read(fields, new SensorId(fields.Text("id")), Names.Parse<SensorKind>(fields.Text("kind"), where), plan);
        return SampleFile.AsTrack(sensor, Path.Combine(folder, fields.Text("file").Replace('\\', '/')), warn);
    }

    private static DateTimeOffset? ReadStart(Fields fields)
    {
        if (fields.OptionalText("start") is not { } text)
        {
            return null;
        }

        string[] formats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd"];
        if (!DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out DateTime local))
        {
            throw fields.Error($"'start' is '{text}'. Write it like 2026-03-29T08:00:00+01:00.");
        }

        return local.Kind != DateTimeKind.Unspecified ? DateTimeOffset.ParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None)
            : ReadTimeZone(fields) is { } zone ? new DateTimeOffset(local, zone.GetUtcOffset(local))
            : throw fields.Error($"'start' is '{text}', which could be anywhere. Add an offset such as +01:00, or a 'timeZone'.");
    }

    private static TimeZoneInfo? ReadTimeZone(Fields fields) => fields.OptionalText("timeZone") is not { } name ? null
        : TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone
        : throw fields.Error($"'{name}' is not a known time zone. Use a name such as Europe/Madrid.");
}
