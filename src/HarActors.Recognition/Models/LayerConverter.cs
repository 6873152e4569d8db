using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using HarActors.Learning.Networks;

namespace HarActors.Recognition.Models;

/// <summary>Stores a layer's weights as base64 of little-endian half-precision numbers, row by row and without padding.</summary>
internal sealed class LayerConverter : JsonConverter<Layer>
{
    public override Layer Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        JsonElement json = JsonElement.ParseValue(ref reader);
        (int inputs, int outputs) = (json.GetProperty("inputs").GetInt32(), json.GetProperty("outputs").GetInt32());
        ReadOnlySpan<Half> stored = MemoryMarshal.Cast<byte, Half>(json.GetProperty("weights").GetBytesFromBase64());
        if (inputs < 1 || outputs < 1 || stored.Length != (inputs + 1L) * outputs)
        {
            throw new JsonException("A layer has the wrong number of weights.");
        }

        var layer = new Layer(inputs, outputs, new float[Layer.WeightCount(inputs, outputs)]);
        for (int row = 0; row <= inputs; row++)
        {
            TensorPrimitives.ConvertToSingle(stored.Slice(row * outputs, outputs), layer.Weights.AsSpan(row * layer.Stride));
        }

        return layer;
    }

    public override void Write(Utf8JsonWriter writer, Layer value, JsonSerializerOptions options)
    {
        Half[] stored = [.. value.Weights.Where((_, i) => i % value.Stride < value.Outputs).Select(weight => (Half)weight)];
        writer.WriteStartObject();
        writer.WriteNumber("inputs", value.Inputs);
        writer.WriteNumber("outputs", value.Outputs);
        writer.WriteBase64String("weights", MemoryMarshal.AsBytes(stored.AsSpan()));
        writer.WriteEndObject();
    }
}
