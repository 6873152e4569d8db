using System.Numerics;
using HarActors.Recordings.Truth;

namespace HarActors.SisFall;

/// <summary>One scripted trial at 50 Hz. It is labelled only where its bursts of movement match its script.</summary>
internal sealed record Trial(double[] Times, Vector3[] AccelerationG)
{
    private const int RateHz = 50;

    public NamedSpan[] Label(string script) => script switch
    {
        "D05" or "D06" => UpAndDown(),
        "D07" or "D08" or "D09" or "D10" => ThereAndBack("standing", "stand-to-sit", "sitting", "sit-to-stand"),
        "D12" or "D13" => ThereAndBack("sitting", "sit-to-lie", "lying", "lie-to-sit"),
        _ => [],
    };

    private NamedSpan[] ThereAndBack(string first, string there, string second, string back)
    {
        float[] spread = Spread(reach: RateHz / 3);
        float peak = spread.Max();
        var bursts = Bursts(spread, Math.Clamp(0.15f * peak, 0.025f, 0.05f)).Where(burst => spread[burst.Start..burst.End].Max() > 0.3f * peak).ToArray();
        return bursts is [var one, var two] && one.Start > RateHz / 2 && two.Start - one.End > RateHz
            ? [Span(0, one.Start, first), Span(one.Start, one.End, there), Span(one.End, two.Start, second), Span(two.Start, two.End, back), Span(two.End, Times.Length - 1, first)]
            : [];
    }

    /// <summary>The turn on the landing is the calmest moment near the middle. It and the ends of the flights stay unlabelled.</summary>
    private NamedSpan[] UpAndDown()
    {
        const int Margin = 2 * RateHz;
        float[] spread = Spread(reach: RateHz / 2);
        var bursts = Bursts(spread, 0.25f * spread.Max());
        (int start, int length) = (bursts[0].Start, bursts[^1].End - bursts[0].Start);
        int turn = Enumerable.Range(start + length * 2 / 5, length / 4).MinBy(i => spread[i]);
        return length < 5 * Margin ? [] : [Span(start + Margin / 2, turn - Margin, "stairs-up"), Span(turn + Margin, start + length - Margin / 2, "stairs-down")];
    }

    private static List<(int Start, int End)> Bursts(float[] spread, float threshold)
    {
        List<(int Start, int End)> bursts = [];
        foreach (int i in Enumerable.Range(0, spread.Length - 1).Where(i => spread[i] > threshold))
        {
            if (bursts.Count > 0 && i - bursts[^1].End < RateHz * 2 / 3)
            {
                bursts[^1] = (bursts[^1].Start, i + 1);
            }
            else
            {
                bursts.Add((i, i + 1));
            }
        }

        return bursts;
    }

    private float[] Spread(int reach) =>
    [
        .. from i in Enumerable.Range(0, Times.Length)
           let near = AccelerationG[Math.Max(0, i - reach)..Math.Min(Times.Length, i + reach)]
           let mean = near.Aggregate(Vector3.Add) / near.Length
           select MathF.Sqrt(near.Average(g => Vector3.DistanceSquared(g, mean))),
    ];

    private NamedSpan Span(int start, int end, string name) => new(Times[start], Times[end], name);
}
