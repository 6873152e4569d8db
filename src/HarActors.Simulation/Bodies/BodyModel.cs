using System.Text.Json;
using System.Text.Json.Serialization;
using HarActors.Recordings.Manifests;

namespace HarActors.Simulation.Bodies;

/// <summary>The middle of a quantity among people, and its standard deviation.</summary>
internal readonly record struct Spread(float Mean, float Deviation);

/// <param name="SwayG">The movement of somebody who holds the posture.</param>
internal sealed record PostureModel(Spread PitchRad, Spread RollRad, float SwayG);

/// <summary>A stride as a Fourier series for each axis of the body frame: forward, side, up.</summary>
/// <param name="LogGainDeviation">How much people differ in all amplitudes together.</param>
/// <param name="ResidualG">How much a person's strides differ from each other.</param>
internal sealed record GaitModel(
    Spread StrideSeconds, Spread PitchRad, float[][] AmplitudesG, float[][] PhasesRad, float LogGainDeviation, float PhaseDeviationRad, float ResidualG);

internal sealed record PlacementModel(Dictionary<string, PostureModel> Postures, Dictionary<string, GaitModel> Gaits);

/// <summary>The trunk's course through a change of posture, at evenly spaced moments.</summary>
/// <param name="LeanRad">The pitch beyond that of a smooth turn from one posture to the other.</param>
/// <param name="LiftG">The length of the acceleration, less gravity.</param>
internal sealed record TransitionModel(Spread Seconds, float[] LeanRad, float[] LiftG, float JitterG);

/// <param name="DescentSeconds">From the start of the drop to the impact.</param>
/// <param name="LeastG">The nearest that the descent comes to free fall.</param>
/// <param name="ImpactSeconds">The width of the impact at half its height.</param>
/// <param name="ReboundG">The movement in the half second after the impact.</param>
internal sealed record FallModel(Spread DescentSeconds, Spread LeastG, Spread LogPeakG, Spread ImpactSeconds, Spread ReboundG);

/// <summary>How bodies move, as <c>tools/HarActors.BodyFit</c> measures it on real recordings.</summary>
internal sealed record BodyModel(Dictionary<Placement, PlacementModel> Placements, Dictionary<string, TransitionModel> Transitions, FallModel Fall)
{
    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) } };

    public static BodyModel Fitted => field ??= Load();

    private static BodyModel Load()
    {
        using Stream stream = typeof(BodyModel).Assembly.GetManifestResourceStream("body-model.json")!;
        return JsonSerializer.Deserialize<BodyModel>(stream, Json)!;
    }
}
