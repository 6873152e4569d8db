using System.Numerics;

namespace HarActors.Signals.Features;

/// <summary>Collects features, one window in each lane, and lays them out as a row for each window.</summary>
internal sealed class FeatureColumns
{
    private readonly float[] _values = new float[1024 * Vector<float>.Count];

    public int Count { get; private set; }

    public void Add(Vector<float> feature) => feature.CopyTo(_values, Count++ * Vector<float>.Count);

    /// <param name="floor">Below it, differences are noise.</param>
    public void AddLog(Vector<float> feature, float floor) => Add(Vector.Log(feature + new Vector<float>(floor)));

    public void Add(in Triple features)
    {
        Add(features.X);
        Add(features.Y);
        Add(features.Z);
    }

    public void MoveTo(Span<float> rows, int windows)
    {
        for (int lane = 0; lane < windows; lane++)
        {
            Span<float> row = rows.Slice(lane * Count, Count);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = _values[i * Vector<float>.Count + lane];
            }
        }

        Count = 0;
    }
}
