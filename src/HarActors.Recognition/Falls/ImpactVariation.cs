using System.Numerics;
using HarActors.Signals.Impacts;
using MathNet.Numerics.Distributions;

namespace HarActors.Recognition.Falls;

/// <summary>Varies recorded impacts for training, and makes up the ones that no data set has.</summary>
internal sealed class ImpactVariation(Random random)
{
    /// <summary>Another speed, force and sampling rate, and for one in three a range of ±2 g.</summary>
    public void Vary(Impact impact, Span<Vector3> varied)
    {
        float speed = MathF.Exp(Draw(0.08f)), force = MathF.Exp(Draw(0.15f)), shift = random.NextSingle() - 0.5f, range = random.Next(3) == 0 ? 2 : 16;
        Quaternion turn = Quaternion.Normalize(new Quaternion(DrawVector(1), Draw(1)));
        Vector3 offsetG = DrawVector(0.02f);
        for (int i = 0; i < varied.Length; i++)
        {
            float position = Math.Clamp(Impact.Before + shift + (i - Impact.Before) * speed, 0, varied.Length - 1.001f);
            Vector3 g = Vector3.Lerp(impact.AccelerationG[(int)position], impact.AccelerationG[(int)position + 1], position - (int)position);
            float length = g.Length() + 1e-3f;
            varied[i] = Vector3.Clamp(Vector3.Transform(g * (Math.Max(0, 1 + (length - 1) * force) / length), turn) + offsetG, new(-range), new(range));
        }

        if (random.Next(6) == 0)
        {
            Thin(varied, every: random.Next(2, 4));
        }
    }

    /// <summary>Turns any impact into that of a device which is dropped or put down: it stops dead, where a body takes a second to settle.</summary>
    public void Detach(Span<Vector3> accelerationG)
    {
        bool isDropped = random.Next(2) == 0;
        if (isDropped)
        {
            Vector3 spin = DrawVector(0.04f);
            accelerationG[(Impact.Before - random.Next(6, 15))..Impact.Before].Fill(spin);
        }

        Vector3 rest = Vector3.Normalize(DrawVector(1));
        accelerationG[Impact.Before] = Vector3.Normalize(rest + DrawVector(0.5f)) * (1.4f + random.NextSingle() * (isDropped ? 6 : 1.2f));
        float bounceG = random.NextSingle() * (isDropped ? 1.5f : 0.3f), fading = random.NextSingle() * (isDropped ? 0.8f : 0.5f);
        for (int i = Impact.Before + 1; i < accelerationG.Length; i++, bounceG *= fading)
        {
            accelerationG[i] = rest + (bounceG > 1e-3f ? DrawVector(bounceG) : Vector3.Zero);
        }
    }

    private static void Thin(Span<Vector3> samples, int every)
    {
        for (int i = 0; i < samples.Length - every; i++)
        {
            int kept = i - i % every;
            samples[i] = Vector3.Lerp(samples[kept], samples[kept + every], (float)(i - kept) / every);
        }
    }

    private float Draw(float spread) => spread * (float)Normal.Sample(random, 0, 1);

    private Vector3 DrawVector(float spread) => new(Draw(spread), Draw(spread), Draw(spread));
}
