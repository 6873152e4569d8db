namespace HarActors.Learning.Networks;

/// <summary>Draws an example for each label: writes its row of features, and its class.</summary>
internal delegate void DrawExamples(Random random, Span<float> rows, Span<int> labels);

/// <summary>Trains a network to tell classes apart, by cross-entropy. The same seed gives the same network.</summary>
internal sealed class ClassifierTraining
{
    private const int StandardizerExamples = 4000;
    private const float PeakLearningRate = 3e-3f, WarmUpShare = 0.05f;

    private readonly Backpropagation _network;
    private readonly Random _random;
    private readonly float _labelSmoothing;
    private readonly int _inputs;

    /// <param name="draw">Sets the scale of the features.</param>
    public ClassifierTraining(int inputs, int classes, NetworkShape shape, float labelSmoothing, DrawExamples draw, int seed)
    {
        (_inputs, _labelSmoothing, _random) = (inputs, labelSmoothing, new Random(seed));
        float[] rows = new float[StandardizerExamples * inputs];
        draw(_random, rows, new int[StandardizerExamples]);
        _network = new Backpropagation(Standardizer.Fit([.. rows.Chunk(inputs)]), classes, shape, _random);
    }

    /// <summary>The learning rate after this share of a run: a short rise, then half a cosine down to 0.</summary>
    public static float LearningRate(float done) =>
        PeakLearningRate * Math.Min(1, (done + 1e-3f) / WarmUpShare) * (1 + MathF.Cos(MathF.PI * done)) / 2;

    /// <summary>Goes on from the weights that the last run left.</summary>
    public Network Run(DrawExamples draw, int batches, Action? afterBatch = null)
    {
        float[] rows = new float[Backpropagation.BatchSize * _inputs];
        int[] labels = new int[Backpropagation.BatchSize];
        for (int batch = 0; batch < batches; batch++)
        {
            draw(_random, rows, labels);
            for (int row = 0; row < labels.Length; row++)
            {
                _network.SetInput(row, rows.AsSpan(row * _inputs, _inputs));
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
