using System.Numerics;
using HarActors.Signals.Framing;
using HarActors.Signals.Sampling;

namespace HarActors.Signals.Tests.Wearables;

public class BodyFrameTests
{
    private static readonly Quaternion Askew = Quaternion.CreateFromYawPitchRoll(0.9f, -2.1f, 0.4f);

    [Theory]
    [InlineData(0.9f, -2.1f, 0.4f, false)]
    [InlineData(0, MathF.PI, 0, false)]
    [InlineData(1.5f, 0.3f, 2.8f, true)]
    public void Turning_the_device_does_not_change_the_body_features(float yaw, float pitch, float roll, bool live)
    {
        float[] Features(Quaternion turn) => Sensed.Features([Worn(turn, Script.Everyday)], live).Features;

        var pairs = Features(Quaternion.Identity).Zip(Features(Quaternion.CreateFromYawPitchRoll(yaw, pitch, roll))).ToList();

        // Rounding may break a tie between two peaks the other way.
        Assert.False(float.IsNaN(pairs[^1].First));
        Assert.InRange(pairs.Count(pair => !pair.First.Equals(pair.Second) && !(Math.Abs(pair.First - pair.Second) < 0.02)), 0, pairs.Count / 500);
    }

    [Fact]
    public void Live_the_frame_is_unknown_until_the_wearer_walks_and_then_outlasts_lying_down()
    {
        Func<double, BodyFrame> frameAt = Sensed.Frames(Worn(Askew, new Script().Stand(20).Walk(20).Lie(60)), live: true);

        Assert.False(frameAt(15).IsKnown);
        AssertUpright(Askew, frameAt(30));
        AssertUpright(Askew, frameAt(99));
    }

    [Fact]
    public void A_first_pass_knows_the_frame_from_the_start() => AssertUpright(Askew, Sensed.Frames(Worn(Askew, new Script().Lie(30).Walk(20)), live: false)(0));

    [Fact]
    public void Without_walking_there_is_no_frame() => Assert.False(Sensed.Frames(Worn(Askew, new Script().Stand(30).Lie(30)), live: false)(59).IsKnown);

    [Theory]
    [InlineData(true, 65)]
    [InlineData(false, 40)]
    public void Upright_is_learned_again_when_the_device_is_put_back_differently(bool live, double knownBy)
    {
        SampleBlock samples = new Wearable().Record(new Script().Walk(30).Stand(20).Walk(30)).Without(30, 40).Changed(40, 80, g => Vector3.Transform(g, Askew));

        Func<double, BodyFrame> frameAt = Sensed.Frames(samples, live);

        AssertUpright(Quaternion.Identity, frameAt(29));
        AssertUpright(Askew, frameAt(knownBy));
    }

    private static SampleBlock Worn(Quaternion turn, Script script) => new Wearable { Turn = turn }.Record(script);

    private static void AssertUpright(Quaternion turn, BodyFrame frame) => Assert.InRange(Vector3.Distance(Vector3.Transform(Vector3.UnitZ, turn), frame.Up), 0, 0.03);
}
