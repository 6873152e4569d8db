using System.Text.Json;

namespace HarActors.Recordings.Manifests;

/// <summary>The fields of one object in a description. Every complaint about them names the place.</summary>
internal sealed class Fields
{
    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="known">Other keys are the user's own notes, unless they look like a slip for one of these.</param>
    public Fields(JsonElement element, string where, params string[] known)
    {
        Where = where;
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw Error("expected an object in braces.");
        }

        foreach (JsonProperty field in element.EnumerateObject())
        {
            if (!_values.TryAdd(field.Name.Trim(), field.Value))
            {
                throw Error($"'{field.Name}' is given twice.");
            }
        }

        foreach (string key in _values.Keys.Except(known, StringComparer.OrdinalIgnoreCase))
        {
            if (Spelling.Nearest(key, known.Where(name => !Has(name))) is { } meant)
            {
                throw Error($"'{key}' is not a known key. Did you mean '{meant}'?");
            }
        }
    }

    public string Where { get; }

    public IEnumerable<string> Keys => _values.Keys;

    public bool IsList(string key) => Has(key) && _values[key].ValueKind == JsonValueKind.Array;

    /// <summary>An object whose keys are names of the user's choosing.</summary>
    public Fields Object(string key) => new(_values[key], $"{Where}, {key}");

    public string[] Texts(string key) => [.. List(key).Select(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number
        ? item.ToString().Trim()
        : throw Error($"'{key}' must be a list of names."))];

    public bool Has(string key) => _values.TryGetValue(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null;

    public string Text(string key) => OptionalText(key) ?? throw Error($"'{key}' is missing.");

    public string? OptionalText(string key) => !Has(key) ? null
        : _values[key].ValueKind is not (JsonValueKind.String or JsonValueKind.Number) ? throw Error($"'{key}' must be text.")
        : _values[key].ToString().Trim() is { Length: > 0 } text ? text : null;

    public JsonElement[] List(string key) => !Has(key) ? []
        : _values[key].ValueKind == JsonValueKind.Array ? [.. _values[key].EnumerateArray()]
        : throw Error($"'{key}' must be a list in square brackets.");

    public InvalidDataException Error(string problem) => new($"{Where}: {problem}");
}
