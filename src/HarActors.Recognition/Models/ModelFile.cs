using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace HarActors.Recognition.Models;

/// <summary>A model on disk: gzipped JSON with a format number. It holds names and numbers, and nothing that runs.</summary>
internal static partial class ModelFile
{
    public const int Format = 1;
    private const int MostUnpackedBytes = 256 << 20;

    private static readonly Lazy<Model> Embedded = new(() => Read(typeof(ModelFile).Assembly.GetManifestResourceStream("built-in.har")!, "the built-in model"));

    public static Model BuiltIn => Embedded.Value;

    public static Model Load(string path) =>
        File.Exists(path) ? Read(File.OpenRead(path), path) : throw new FileNotFoundException($"{path}: there is no such model file.");

    /// <summary>Replaces the file only once the new one is whole.</summary>
    public static void Save(Model model, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string partial = $"{path}.{Path.GetRandomFileName()}.partial";
        try
        {
            using (var zip = new GZipStream(File.Create(partial), CompressionLevel.SmallestSize))
            {
                JsonSerializer.Serialize(zip, new Stored(Format, model), Json.Default.Stored);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static Model Read(Stream packed, string name)
    {
        int format;
        try
        {
            using JsonDocument json = JsonDocument.Parse(Unpack(packed));
            format = json.RootElement.GetProperty("format").GetInt32();
            if (format == Format)
            {
                Model model = json.Deserialize(Json.Default.Stored)!.Model;
                return ModelCheck.IsSound(model) ? model : throw new InvalidDataException();
            }
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException($"{name}: this model file is damaged, or is not a model. Make one with `har train`.", error);
        }

        throw new InvalidDataException($"{name}: this model has format {format}, and this version of har reads format {Format}. Update har.");
    }

    private static ReadOnlyMemory<byte> Unpack(Stream packed)
    {
        using var zip = new GZipStream(packed, CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (zip.Read(buffer) is > 0 and var read)
        {
            bytes.Write(buffer, 0, bytes.Length < MostUnpackedBytes ? read : throw new InvalidDataException());
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    private sealed record Stored(int Format, Model Model);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        UseStringEnumConverter = true,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = [typeof(LayerConverter)])]
    [JsonSerializable(typeof(Stored))]
    private sealed partial class Json : JsonSerializerContext;
}
