namespace HarActors.Learning.Networks;

/// <summary>Writes the features of a random example, and returns its class.</summary>
internal delegate int DrawExample(Random random, Span<float> features);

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
    public ClassifierTraining(int inputs, int classes, NetworkShape shape, float labelSmoothing, DrawExample draw, int seed)
    {
        (_inputs, _labelSmoothing, _random) = (inputs, labelSmoothing, new Random(seed));
        float[][] rows = new float[StandardizerExamples][];
        for (int i = 0; i < rows.Length; i++)
        {
            draw(_random, rows[i] = new float[inputs]);
        }

        _network = new Backpropagation(Standardizer.Fit(rows), classes, shape, _random);
    }

    /// <summary>The learning rate after this share of a run: a short rise, then half a cosine down to 0.</summary>
    public static float LearningRate(float done) =>
        PeakLearningRate * Math.Min(1, (done + 1e-3f) / WarmUpShare) * (1 + MathF.Cos(MathF.PI * done)) / 2;

    /// <summary>Goes on from the weights that the last run left.</summary>
    public Network Run(DrawExample draw, int batches, CancellationToken cancellation = default)
    {
        float[] features = new float[_inputs];
        int[] labels = new int[Backpropagation.BatchSize];
        for (int batch = 0; batch < batches; batch++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int row = 0; row < labels.Length; row++)
            {
                labels[row] = draw(_random, features);
                _network.SetInput(row, features);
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
        }

        return _network.ToNetwork();
    }
}
