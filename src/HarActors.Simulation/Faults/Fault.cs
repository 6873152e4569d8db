using HarActors.Recordings.Manifests;

namespace HarActors.Simulation.Faults;

/// <summary>Changes one sample in place, or returns false to lose it. Samples come in order of time.</summary>
internal delegate bool SampleEdit(ref double seconds, Span<float> values);

/// <summary>One track as a fault meets it.</summary>
/// <param name="FromSeconds">When the fault begins: never before the first sample.</param>
/// <param name="DeadlineSeconds">How long a late sample is waited for. For a file, it is infinite.</param>
internal sealed record Onset(SensorKind Kind, Random Random, double FromSeconds, double DeadlineSeconds);

/// <summary>Something that goes wrong with a sensor between two times on its recording's axis.</summary>
internal abstract record Fault
{
    public double FromSeconds { get; init; } = double.NegativeInfinity;

    public double ToSeconds { get; init; } = double.PositiveInfinity;

    public virtual bool Suits(SensorKind kind) => kind != SensorKind.Camera;

    /// <summary>The edit for one pass over one track. It sees every sample, also outside the fault's span.</summary>
    public abstract SampleEdit Begin(Onset onset);

    protected bool Covers(double seconds) => seconds >= FromSeconds && seconds < ToSeconds;
}
