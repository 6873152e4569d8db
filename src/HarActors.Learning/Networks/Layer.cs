namespace HarActors.Learning.Networks;

/// <summary>A dense layer. <paramref name="Weights"/> has a row of <see cref="Stride"/> values for each input, then one of biases.</summary>
internal sealed record Layer(int Inputs, int Outputs, float[] Weights)
{
    /// <summary>The length of a row of weights or of outputs: <see cref="Outputs"/>, padded with zeros.</summary>
    public int Stride => MatrixProduct.Padded(Outputs);

    public static int WeightCount(int inputs, int outputs) => (inputs + 1) * MatrixProduct.Padded(outputs);

    public void Apply(ReadOnlySpan<float> input, int inputStride, int rows, Span<float> output)
    {
        int stride = Stride;
        for (int row = 0; row < rows; row++)
        {
            Weights.AsSpan(Inputs * stride, stride).CopyTo(output[(row * stride)..]);
        }

        MatrixProduct.Add(input, inputStride, 1, Weights, output, rows, Inputs, stride);
    }
}
