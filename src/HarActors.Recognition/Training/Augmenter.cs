using System.Numerics;
using HarActors.Signals.Framing;
using HarActors.Signals.Sampling;
using MathNet.Numerics.Distributions;

namespace HarActors.Recognition.Training;

/// <summary>Makes of a recorded window one that another person or device might have given.</summary>
internal sealed class Augmenter(Variation variation, Random random)
{
    private const int Margin = 2 * Grid.SamplesPerHop;

    /// <summary>Drawing each normal number afresh would cost more than the features do.</summary>
    private static readonly float[] Normals = [.. Normal.Samples(new Random(0), 0, 1).Take(1 << 14).Select(value => (float)Math.Clamp(value, -2.5, 2.5))];

    /// <param name="isSteady">False for a transition, whose course is not movement about a mean.</param>
    public BodyFrame Vary(Example example, bool isSteady, Span<Reading> excerpt)
    {
        ReadOnlySpan<Reading> samples = example.Track.Around(example.Window, Margin, out int centre);
        float speed = MathF.Exp(Draw(variation.Speed));
        Stretch(samples, centre + (isSteady ? 4 : 1) * (random.NextSingle() - 0.5f), speed, excerpt);

        BodyFrame frame = example.Frame;
        Vector3 mean = Reading.MeanAcceleration(excerpt), up = Vector3.Normalize(mean);
        float vigour = isSteady ? Draw(variation.Vigour) : 0, bounce = MathF.Exp(vigour + Draw(isSteady ? variation.Vigour / 2 : 0));
        float sway = MathF.Exp(vigour + Draw(isSteady ? variation.Vigour / 2 : 0)), noiseG = Math.Abs(Draw(variation.NoiseG));
        Matrix4x4 turn = Turn(DrawVector(variation.TurnRad)) * Matrix4x4.CreateScale(variation.Mirrors && random.Next(2) == 0 ? -1 : 1);
        Vector3 gain = Vector3.One + DrawVector(variation.CalibrationG), offsetG = DrawVector(variation.CalibrationG);
        ReadOnlySpan<float> noise = Normals.AsSpan(random.Next(Normals.Length - 3 * excerpt.Length));
        for (int i = 0; i < excerpt.Length; i++)
        {
            Vector3 movement = excerpt[i].AccelerationG - mean;
            Vector3 varied = mean + movement * sway + up * (Vector3.Dot(movement, up) * (bounce - sway));
            excerpt[i] = new Reading(
                Vector3.TransformNormal(varied, turn) * gain + offsetG + new Vector3(noise[(3 * i)..]) * noiseG,
                Vector3.TransformNormal(excerpt[i].RotationRadS, turn) * sway);
        }

        float headingRad = random.NextSingle() < variation.HeadingLoss ? MathF.Tau * random.NextSingle() : Draw(variation.HeadingRad);
        Matrix4x4 error = Turn(frame.Up * headingRad) * Turn(DrawVector(variation.UprightRad)) * turn;
        return random.NextSingle() < variation.FrameLoss || !frame.IsKnown
            ? BodyFrame.Unknown
            : new BodyFrame(
                Vector3.TransformNormal(frame.Up, error),
                Vector3.TransformNormal(frame.Forward, error),
                frame.BounceG * bounce * MathF.Exp(Draw(variation.Habit)),
                frame.SwayG * sway * MathF.Exp(Draw(variation.Habit)),
                frame.StrideSeconds / speed * MathF.Exp(Draw(variation.Habit / 3)));
    }

    /// <summary>Draws out the middle of a still window over the whole excerpt, as if the posture had been held for long.</summary>
    public static void Prolong(Span<Reading> excerpt)
    {
        const int Kept = 30, First = Excerpt.Before - Kept / 2;
        for (int i = 0; i < excerpt.Length; i++)
        {
            int phase = (i - First + 4 * Kept) % (2 * Kept);
            excerpt[i] = excerpt[First + (phase < Kept ? phase : 2 * Kept - 1 - phase)];
        }
    }

    /// <summary>Tips a still window over until the body lies, on any side.</summary>
    public void LayDown(Span<Reading> excerpt, in BodyFrame frame)
    {
        if (frame.IsKnown)
        {
            Vector3 from = Vector3.Normalize(Reading.MeanAcceleration(excerpt));
            Vector3 to = Vector3.Normalize(Vector3.Normalize(Vector3.Cross(frame.Up, DrawVector(1))) + frame.Up * Draw(0.15f));
            Matrix4x4 turn = Turn(Vector3.Normalize(Vector3.Cross(from, to)) * MathF.Acos(Math.Clamp(Vector3.Dot(from, to), -1, 1)));
            foreach (ref Reading reading in excerpt)
            {
                reading = reading with { AccelerationG = Vector3.TransformNormal(reading.AccelerationG, turn) };
            }
        }
    }

    private static Matrix4x4 Turn(Vector3 radians) =>
        radians.Length() is > 0 and var angle ? Matrix4x4.CreateFromAxisAngle(radians / angle, angle) : Matrix4x4.Identity;

    /// <summary>Resamples by a cubic spline, with a three-tap filter folded into its weights.</summary>
    private void Stretch(ReadOnlySpan<Reading> samples, float centre, float speed, Span<Reading> excerpt)
    {
        // The spline itself dulls the upper bands, which the offset makes up for.
        float blur = Draw(variation.Blur) - 0.02f, jitter = Draw(variation.Jitter);
        ReadOnlySpan<float> noise = Normals.AsSpan(random.Next(Normals.Length - excerpt.Length));
        for (int i = 0; i < excerpt.Length; i++)
        {
            float position = Math.Clamp(centre + (i - Excerpt.Before) * speed + jitter * noise[i], 1, samples.Length - 2.01f), t = position - (int)position, u = 1 - t;
            ReadOnlySpan<Reading> near = samples.Slice((int)position - 1, 4);
            excerpt[i] = near[0] * (u * (blur - t * u / 2)) + near[1] * (1 + t * t * (1.5f * t - 2.5f) + blur * (t - 2 * u))
                + near[2] * (1 + u * u * (1.5f * u - 2.5f) + blur * (u - 2 * t)) + near[3] * (t * (blur - t * u / 2));
        }
    }

    private float Draw(float spread) => spread * Normals[random.Next(Normals.Length)];

    private Vector3 DrawVector(float spread) => new(Draw(spread), Draw(spread), Draw(spread));
}
