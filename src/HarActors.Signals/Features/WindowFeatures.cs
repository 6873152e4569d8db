using System.Numerics;
using HarActors.Signals.Framing;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Features;

/// <summary>
/// Describes several windows at once, one in each lane of a vector; no lane sees another. The body features come
/// first, and are the same however the device is turned. Stored models depend on the meaning and order of all of them.
/// </summary>
internal sealed class WindowFeatures(bool withDevice)
{
    private static readonly int BodyCount = new WindowFeatures(false).Describe().Count, FullCount = new WindowFeatures(true).Describe().Count;

    private readonly Triple[] _acceleration = new Triple[Excerpt.Length], _rotation = new Triple[withDevice ? Excerpt.Length : 0];
    private readonly FeatureColumns _columns = new();
    private readonly GaitFeatures _gait = new();
    private readonly DeviceFeatures? _device = withDevice ? new() : null;
    private readonly Channel _upward = new(), _forward = new();
    private Triple _frameUp, _frameForward, _frameWalk;

    public static int Lanes => Vector<float>.Count;

    public int Width => Count(withDevice);

    public static int Count(bool withDevice) => withDevice ? FullCount : BodyCount;

    public void Set(int lane, ReadOnlySpan<Reading> excerpt, in BodyFrame frame)
    {
        for (int i = 0; i < _acceleration.Length; i++)
        {
            Triple.Set(ref _acceleration[i], lane, excerpt[i].AccelerationG);
        }

        for (int i = 0; i < _rotation.Length; i++)
        {
            Triple.Set(ref _rotation[i], lane, excerpt[i].RotationRadS);
        }

        Triple.Set(ref _frameUp, lane, frame.Up);
        Triple.Set(ref _frameForward, lane, frame.Forward);
        Triple.Set(ref _frameWalk, lane, new Vector3(frame.StrideSeconds, frame.BounceG, frame.SwayG));
    }

    /// <summary>Writes a row of <see cref="Width"/> features for each of the first lanes.</summary>
    public void Compute(Span<float> rows, int windows) => Describe().MoveTo(rows, windows);

    private FeatureColumns Describe()
    {
        Triple gravity = Triple.Mean(_acceleration.AsSpan(Excerpt.CoreStart, Excerpt.CoreLength));
        _gait.Add(_acceleration, gravity, _columns);
        PostureFeatures.AddCourse(_acceleration, gravity, _columns);

        _columns.Add(Vector.ConditionalSelect(Vector.IsNaN(_frameUp.X), Vector<float>.Zero, Vector<float>.One));
        _columns.Add(Vector.Clamp(_gait.StrideSeconds / _frameWalk.X, new(0.7f), new(1.3f)));
        _columns.AddLog(_gait.BounceG / _frameWalk.Y, 0.3f);
        _columns.AddLog(_gait.SwayG / _frameWalk.Z, 0.3f);
        PostureFeatures.AddTilt(_acceleration, gravity, _frameUp, _frameForward, _columns);
        _upward.Project(_acceleration, _frameUp).Describe(_columns);
        _forward.Project(_acceleration, _frameForward).Describe(_columns);
        foreach (int lag in (ReadOnlySpan<int>)[-4, -2, 0, 2, 4])
        {
            _columns.Add(_upward.Correlation(_forward, lag));
        }

        _device?.Add(_acceleration, _rotation, _columns);
        return _columns;
    }
}
