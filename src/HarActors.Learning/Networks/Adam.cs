using System.Numerics;
using System.Runtime.InteropServices;

namespace HarActors.Learning.Networks;

/// <summary>Adam with decoupled weight decay (Loshchilov and Hutter), for the weights of one layer.</summary>
internal sealed class Adam(float[] weights, float weightDecay)
{
    private const float MeanDecay = 0.9f, SquareDecay = 0.99f;

    private readonly Vector<float>[] _mean = new Vector<float>[weights.Length / Vector<float>.Count];
    private readonly Vector<float>[] _square = new Vector<float>[weights.Length / Vector<float>.Count];
    private int _steps;

    /// <summary>The caller adds to it; <see cref="Step"/> uses it up.</summary>
    public float[] Gradient { get; } = new float[weights.Length];

    public void Step(float learningRate)
    {
        _steps++;
        float rate = learningRate * MathF.Sqrt(1 - MathF.Pow(SquareDecay, _steps)) / (1 - MathF.Pow(MeanDecay, _steps));
        Span<Vector<float>> w = MemoryMarshal.Cast<float, Vector<float>>(weights.AsSpan());
        Span<Vector<float>> g = MemoryMarshal.Cast<float, Vector<float>>(Gradient.AsSpan());
        var tiny = new Vector<float>(1e-16f);
        for (int i = 0; i < w.Length; i++)
        {
            // Without the floors, the averages of an idle unit decay into subnormal numbers, which are very slow.
            Vector<float> mean = _mean[i] * MeanDecay + g[i] * (1 - MeanDecay);
            _mean[i] = Vector.ConditionalSelect(Vector.GreaterThan(Vector.Abs(mean), tiny), mean, Vector<float>.Zero);
            _square[i] = _square[i] * SquareDecay + g[i] * g[i] * (1 - SquareDecay) + tiny;
            w[i] = w[i] * (1 - learningRate * weightDecay) - _mean[i] * rate / Vector.SquareRoot(_square[i]);
            g[i] = Vector<float>.Zero;
        }
    }
}
