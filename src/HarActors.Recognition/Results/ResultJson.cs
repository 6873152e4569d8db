using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace HarActors.Recognition.Results;

/// <summary>How results are spelt in JSON, in files and on standard output alike.</summary>
internal static class ResultJson
{
    /// <summary>Goes up when a field changes its meaning, and not when one is added.</summary>
    public const int Format = 1;

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        WriteIndented = true,
        NewLine = "\n",
        // Keeps names such as "José" readable. A page that embeds this text must escape it.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };
}
