using HarActors.Recordings.Truth;

namespace HarActors.Fixtures;

/// <summary>What a made-up person does, from time 0: <c>new Script().Walk(20).Stand(10).Lie(10)</c>.</summary>
internal sealed class Script
{
    public const string Standing = "standing", Walking = "walking", Running = "running", Lying = "lying";

    /// <summary>The device lies on a table. This has no label.</summary>
    public const string PutDown = "put-down";

    private readonly List<NamedSpan> _spans = [];

    /// <summary>Walking, standing, walking and lying, for 20 s each.</summary>
    public static Script Everyday => new Script().Walk(20).Stand(20).Walk(20).Lie(20);

    public double Seconds => _spans.Count == 0 ? 0 : _spans[^1].End;

    public NamedSpan[] Labels => [.. _spans.Where(span => span.Name != PutDown)];

    public Script Stand(double seconds) => Then(Standing, seconds);

    public Script Walk(double seconds) => Then(Walking, seconds);

    public Script Run(double seconds) => Then(Running, seconds);

    public Script Lie(double seconds) => Then(Lying, seconds);

    public Script PutDeviceDown(double seconds) => Then(PutDown, seconds);

    public string At(double seconds) => _spans.FindLast(span => span.Start <= Math.Max(seconds, 0)).Name;

    private Script Then(string activity, double seconds)
    {
        _spans.Add(new NamedSpan(Seconds, Seconds + seconds, activity));
        return this;
    }
}
