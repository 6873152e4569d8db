using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace HarActors.Learning.Networks;

/// <summary>The size of a network, and what keeps it from learning its examples by heart.</summary>
internal sealed record NetworkShape(int[] Hidden, float InputDropout, float HiddenDropout, float WeightDecay);

/// <summary>
/// A network in training. Fill a batch with <see cref="SetInput"/>, call <see cref="Forward"/>, replace each
/// row of <see cref="Output"/> by the gradient of the loss, and call <see cref="Backward"/>.
/// </summary>
internal sealed class Backpropagation
{
    public const int BatchSize = 128;

    private readonly Standardizer _standardizer;
    private readonly Random _random;
    private readonly Layer[] _layers;
    private readonly Adam[] _optimizers;
    private readonly float[][] _activations;
    private readonly float[] _inputMask, _hiddenMask, _transposed, _error;

    public Backpropagation(Standardizer standardizer, int outputs, NetworkShape shape, Random random)
    {
        (_standardizer, _random) = (standardizer, random);
        int[] sizes = [standardizer.Mean.Length, .. shape.Hidden, outputs];
        _layers = [.. sizes.Zip(sizes.Skip(1), RandomLayer)];
        _optimizers = [.. _layers.Select(layer => new Adam(layer.Weights, shape.WeightDecay))];
        _activations = [new float[BatchSize * sizes[0]], .. _layers.Select(layer => new float[BatchSize * layer.Stride])];
        int widest = MatrixProduct.Padded(sizes.Max());
        (_transposed, _error) = (new float[widest * widest], new float[BatchSize * widest]);
        (_inputMask, _hiddenMask) = (Mask(shape.InputDropout, 2 * _error.Length), Mask(shape.HiddenDropout, 2 * _error.Length));
        HiddenGain = 1 / (1 - shape.HiddenDropout);
    }

    private float HiddenGain { get; }

    public void SetInput(int row, ReadOnlySpan<float> features) => _standardizer.Apply(features, _activations[0].AsSpan(row * _layers[0].Inputs));

    public Span<float> Output(int row) => _activations[^1].AsSpan(row * _layers[^1].Stride, _layers[^1].Outputs);

    public void Forward()
    {
        for (int depth = 0; depth < _layers.Length; depth++)
        {
            float[] input = _activations[depth];
            if (depth > 0)
            {
                TensorPrimitives.Max(input, 0, input.AsSpan());
            }

            // A stretch of one long mask is as good as a fresh mask, and costs one random number.
            float[] mask = depth == 0 ? _inputMask : _hiddenMask;
            TensorPrimitives.Multiply(input, mask.AsSpan(_random.Next(mask.Length / 2), input.Length), input.AsSpan());
            _layers[depth].Apply(input, input.Length / BatchSize, BatchSize, _activations[depth + 1]);
        }
    }

    public void Backward(float learningRate)
    {
        for (int depth = _layers.Length - 1; depth >= 0; depth--)
        {
            (Layer layer, float[] input, float[] error) = (_layers[depth], _activations[depth], _activations[depth + 1]);
            int inputStride = input.Length / BatchSize;
            float[] gradient = _optimizers[depth].Gradient;
            MatrixProduct.Add(input, 1, inputStride, error, gradient, layer.Inputs, BatchSize, layer.Stride);
            MatrixProduct.Add([1f], 0, 0, error, gradient.AsSpan(layer.Inputs * layer.Stride), 1, BatchSize, layer.Stride);
            if (depth > 0)
            {
                ReplaceByError(input, layer, error);
            }

            _optimizers[depth].Step(learningRate);
        }
    }

    /// <summary>A copy of the network so far, rounded to the half precision in which models are stored.</summary>
    public Network ToNetwork() =>
        new(_standardizer, [.. _layers.Select(layer => layer with { Weights = [.. layer.Weights.Select(weight => (float)(Half)weight)] })]);

    private void ReplaceByError(float[] activations, Layer above, float[] errorAbove)
    {
        int stride = activations.Length / BatchSize, strideAbove = above.Stride;
        _transposed.AsSpan(0, above.Outputs * stride).Clear();
        for (int i = 0; i < above.Inputs; i++)
        {
            for (int o = 0; o < above.Outputs; o++)
            {
                _transposed[o * stride + i] = above.Weights[i * strideAbove + o];
            }
        }

        Span<float> error = _error.AsSpan(0, activations.Length);
        error.Clear();
        MatrixProduct.Add(errorAbove, strideAbove, 1, _transposed, error, BatchSize, above.Outputs, stride);
        Span<Vector<float>> units = MemoryMarshal.Cast<float, Vector<float>>(activations.AsSpan()), errors = MemoryMarshal.Cast<float, Vector<float>>(error);
        for (int i = 0; i < units.Length; i++)
        {
            units[i] = Vector.ConditionalSelect(Vector.GreaterThan(units[i], Vector<float>.Zero), errors[i] * HiddenGain, Vector<float>.Zero);
        }
    }

    private Layer RandomLayer(int inputs, int outputs)
    {
        var layer = new Layer(inputs, outputs, new float[Layer.WeightCount(inputs, outputs)]);
        for (int i = 0; i < inputs * layer.Stride; i++)
        {
            layer.Weights[i] = i % layer.Stride < outputs ? (float)Normal.Sample(_random, 0, Math.Sqrt(1.0 / inputs)) : 0;
        }

        return layer;
    }

    private float[] Mask(float dropout, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => _random.NextSingle() < dropout ? 0 : 1 / (1 - dropout))];
}
