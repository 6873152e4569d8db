namespace HarActors.Learning.Networks;

/// <summary>Draws an example for each label: writes its row of features, and its class.</summary>
internal delegate void DrawExamples(Random random, Span<float> rows, Span<int> labels);

/// <summary>Trains a network to tell classes apart, by cross-entropy. The same seed gives the same network.</summary>
internal sealed class ClassifierTraining
{
    /// <summary>Drawing an example costs more than learning from it, so batches come from a reservoir of which each replaces a few.</summary>
    private const int Reservoir = 4000, FreshInBatch = 40;
    private const float PeakLearningRate = 3e-3f, WarmUpShare = 0.05f;

    private readonly Backpropagation _network;
    private readonly Random _random;
    private readonly float _labelSmoothing;
    private readonly int _inputs;
    private readonly float[] _rows;
    private readonly int[] _labels = new int[Reservoir];
    private int _oldest;

    /// <param name="draw">Gives the first examples, which also set the scale of the features.</param>
    public ClassifierTraining(int inputs, int classes, NetworkShape shape, float labelSmoothing, DrawExamples draw, int seed)
    {
        (_inputs, _labelSmoothing, _random) = (inputs, labelSmoothing, new Random(seed));
        _rows = new float[Reservoir * inputs];
        draw(_random, _rows, _labels);
        _network = new Backpropagation(Standardizer.Fit([.. _rows.Chunk(inputs)]), classes, shape, _random);
    }

    /// <summary>The learning rate after this share of a run: a short rise, then half a cosine down to 0.</summary>
    public static float LearningRate(float done) =>
        PeakLearningRate * Math.Min(1, (done + 1e-3f) / WarmUpShare) * (1 + MathF.Cos(MathF.PI * done)) / 2;

    /// <summary>Goes on from the weights that the last run left.</summary>
    public Network Run(DrawExamples draw, int batches, Action? afterBatch = null)
    {
        int[] labels = new int[Backpropagation.BatchSize];
        for (int batch = 0; batch < batches; batch++)
        {
            draw(_random, _rows.AsSpan(_oldest * _inputs, FreshInBatch * _inputs), _labels.AsSpan(_oldest, FreshInBatch));
            _oldest = (_oldest + FreshInBatch) % Reservoir;
            for (int row = 0; row < labels.Length; row++)
            {
                int example = _random.Next(Reservoir);
                labels[row] = _labels[example];
                _network.SetInput(row, _rows.AsSpan(example * _inputs, _inputs));
            }

            _network.Forward();
            for (int row = 0; row < labels.Length; row++)
            {
                Span<float> output = _network.Output(row);
                LogSpace.Softmax(output, output);
                for (int c = 0; c < output.Length; c++)
                {
                    output[c] -= _labelSmoothing / output.Length + (c == labels[row] ? 1 - _labelSmoothing : 0);
                }
            }

            _network.Backward(LearningRate((float)batch / batches));
            afterBatch?.Invoke();
        }

        return _network.ToNetwork();
    }
}
