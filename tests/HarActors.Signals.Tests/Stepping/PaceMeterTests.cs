using System.Numerics;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;
using HarActors.Signals.Stepping;

namespace HarActors.Signals.Tests.Stepping;

public class PaceMeterTests
{
    private const int Seconds = 30;

    private static readonly Quaternion Askew = Quaternion.CreateFromYawPitchRoll(1, 2, 0.5f);

    [Theory]
    [InlineData(1.0, 0.15)]
    [InlineData(1.4, 0.2)]
    [InlineData(1.9, 0.3)]
    [InlineData(2.8, 0.9)]
    public void The_cadence_of_a_trunk_is_found_from_a_slow_walk_to_a_run(double stepHz, float g) => Assert.All(
        Measure(t => Vector3.UnitZ + g * new Vector3(0.5f * Wave(stepHz, t + 0.1), 0.4f * Wave(stepHz / 2, t), Wave(stepHz, t))),
        pace => Assert.Equal(stepHz, pace.CadenceHz, 0.01 * stepHz));

    [Fact]
    public void A_foot_that_feels_only_its_own_steps_counts_the_other_foot_too() => Assert.All(
        Measure(t => Vector3.UnitZ + new Vector3(1, 0, 0.8f) * MathF.Pow(Math.Max(0, Wave(0.85, t)), 4)),
        pace => Assert.Equal(1.7, pace.CadenceHz, 0.03));

    [Fact]
    public void A_slow_turn_and_a_single_jolt_have_no_cadence() => Assert.All(
        Measure(t => new Vector3(MathF.Sin((float)t / 5), 0, MathF.Cos((float)t / 5)) * (Math.Abs(t - 15) < 0.1 ? 2 : 1)),
        pace => Assert.Equal(0, pace.CadenceHz));

    [Theory]
    [InlineData(1.3, 0.2)]
    [InlineData(1.9, 0.5)]
    public void A_sine_has_its_analytic_lift_extrema_and_steepness_whatever_rattles_above_3_Hz(double hz, float g)
    {
        Pace[] paces = Measure(t => Vector3.UnitZ * (1 + g * Wave(hz, t) + 0.1f * Wave(4 * hz, t)) + Vector3.UnitX * 0.02f * Wave(hz / 2, t));
        GaitSums gait = Sum(paces);

        // Each positive lobe has the area g / (π hz), and there are hz of them in a second.
        Assert.Equal(1, paces.Sum(pace => pace.LiftMps) / (9.80665 * g / Math.PI * Seconds), 0.01);
        Assert.Equal(hz * Seconds, gait.Steps, 1.0);
        Assert.Equal(g, gait.PeaksG / gait.Steps, 0.003);
        Assert.Equal(-g, gait.TroughsG / gait.Steps, 0.003);
        Assert.Equal(4 * g * hz, gait.SteepnessesGPerS / gait.Steps, 0.04);
        Assert.InRange(Math.Sqrt(gait.SquaredChanges / gait.Pairs), 0, 0.005);
    }

    /// <summary>Peaks come up to 0.03 s early or late, so steps take 1.03, 1.03, 0.97 and 0.97 s, or 1.06 and 0.94 s.</summary>
    [Theory]
    [InlineData(4, 0.06)]
    [InlineData(2, 0)]
    public void Uneven_strides_are_a_change_of_step_time_and_a_steady_difference_between_the_feet_is_none(int periodSteps, double change)
    {
        GaitSums gait = Sum(Measure(t =>
            Vector3.UnitZ * (1 + 0.3f * Wave(1, t + 0.25 + 0.03 * Math.Cos(2 * Math.PI * t / periodSteps))) + Vector3.UnitX * 0.1f * Wave(0.5, t)));

        Assert.Equal(change, Math.Sqrt(gait.SquaredChanges / gait.Pairs), 0.008);
    }

    private static float Wave(double hz, double seconds) => (float)Math.Sin(2 * Math.PI * hz * seconds);

    private static GaitSums Sum(Pace[] paces) => paces.Aggregate(default(GaitSums), (sum, pace) => sum + pace.Gait);

    private static Pace[] Measure(Func<double, Vector3> accelerationG)
    {
        var meter = new PaceMeter();
        return [.. Enumerable.Range(0, 2 * Seconds).Select(window => meter.Measure(new SensorWindow(window, SensorHealth.Working, 1, 0, 0), ExcerptOf(window)))];

        Reading[] ExcerptOf(int window) =>
            [.. Enumerable.Range((int)Excerpt.FirstSampleOf(window), Excerpt.Length).Select(i => new Reading(Vector3.Transform(accelerationG((double)i / Grid.RateHz), Askew), Vector3.NaN))];
    }
}
