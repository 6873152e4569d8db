using System.Numerics;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Simulation.Routines;

namespace HarActors.Simulation.Bodies;

/// <summary>The acceleration of one part of a body in the body frame, sample after sample.</summary>
internal sealed class BodyMotion
{
    private const float GaitBlendSeconds = 0.6f, TurnOverSeconds = 2.5f, SideTurnRad = 1.3f, BreathHz = 0.25f;

    /// <summary>How much of the spread between people is also found between one person's bouts.</summary>
    private const float BoutShare = 0.4f;

    private readonly PlacementModel _model;
    private readonly Seed _seed;
    private readonly Dice _dice;
    private readonly bool _isTrunk;
    private readonly float _busyG, _fastKeep, _slowKeep;
    private readonly Dictionary<string, Gait> _gaits;
    private Act? _act;
    private Gait? _gait, _lastGait;
    private TransitionModel? _transition;
    private FallShape? _fall;
    private Vector3 _from, _to, _gravity, _fast, _slow;
    private float _blendSeconds, _jitterG, _lastJitterG;
    private double _strideHz;

    public BodyMotion(Placement placement, int rateHz, Seed seed)
    {
        (_model, _seed, _dice) = (BodyModel.Fitted.Placements[placement], seed, new Dice(seed));
        (_isTrunk, _busyG) = (Placements.PartOf(placement) == BodyPart.Trunk, placement == Placement.Wrist ? 0.12f : 0.03f);
        (_fastKeep, _slowKeep) = (MathF.Exp(-1 / (0.08f * rateHz)), MathF.Exp(-1 / (1.5f * rateHz)));
        float vigour = _dice.Draw(new Spread(0, 0.8f));
        _gaits = _model.Gaits.ToDictionary(gait => gait.Key, gait => new Gait(gait.Value, vigour, _dice));
    }

    public Vector3 Next(Act act, double seconds)
    {
        if (!ReferenceEquals(act, _act))
        {
            Begin(act);
        }

        float elapsed = (float)(seconds - act.Start), begun = Tilt.Ease(elapsed / GaitBlendSeconds);
        float sinceImpact = (float)(seconds - (act.Start + act.End) / 2), jitterG = float.Lerp(_lastJitterG, _jitterG, begun);
        _fast = _fastKeep * _fast + MathF.Sqrt(1 - _fastKeep * _fastKeep) * _dice.NormalVector();
        _slow = _slowKeep * _slow + (1 - _slowKeep) * 3 * _fast;
        _gravity = Vector3.Normalize(Vector3.Lerp(_from, _to, _fall?.Turned(sinceImpact) ?? Tilt.Ease(elapsed / _blendSeconds)));

        Vector3 g = _fall is not null ? _fall.AccelerationG(sinceImpact, _gravity) + _fall.JitterG(sinceImpact) * _fast
            : _transition is not null ? Changing(_transition, (float)act.ShareAt(seconds))
            : _gravity;

        // Sway tilts a body and hardly lifts it.
        Vector3 sway = _slow - Vector3.Dot(_slow, _gravity) * _gravity;
        g += jitterG * (_gait is null ? (_transition is null ? 0.6f : 1.2f) * _fast + sway : _fast);
        g.X += _isTrunk ? 0.003f * MathF.Sin(MathF.Tau * (float)(seconds * BreathHz % 1)) : 0;
        if (_gait is null && begun == 1)
        {
            return g;
        }

        // No two strides are quite equally long.
        double strides = act.StridesBefore + elapsed * _strideHz + 0.02 * Math.Sin(1.3 * seconds);
        return g + Vector3.Lerp(_lastGait?.SwingG(strides) ?? default, _gait?.SwingG(strides) ?? default, begun);
    }

    private static float At(float[] course, float share)
    {
        float position = Math.Clamp(share * course.Length - 0.5f, 0, course.Length - 1.001f);
        return float.Lerp(course[(int)position], course[(int)position + 1], position % 1);
    }

    private Vector3 Changing(TransitionModel transition, float share) =>
        (1 + At(transition.LiftG, share)) * (_isTrunk ? Tilt.Direction(Tilt.Of(_gravity) + new Vector2(At(transition.LeanRad, share), 0)) : _gravity);

    private void Begin(Act act)
    {
        (_lastGait, _gait, _lastJitterG) = (_gait, _gaits.GetValueOrDefault(act.Activity), _jitterG);
        _transition = BodyModel.Fitted.Transitions.GetValueOrDefault(act.Activity);
        _fall = act.Activity == Act.Fall ? FallShape.Draw(BodyModel.Fitted.Fall, new Dice(act.Pose.Manner)) : null;
        _to = GravityIn(act.Pose);
        _from = _act is null ? _to : _gravity;
        _blendSeconds = _transition is not null ? (float)(act.End - act.Start) : act.Activity == Activity.Lying ? TurnOverSeconds : GaitBlendSeconds;
        _strideHz = _gait is null ? _strideHz : act.Strides / (act.End - act.Start);
        _jitterG = _gait?.ResidualG ?? _transition?.JitterG ?? _model.Postures[act.Pose.Activity].SwayG / 2 + act.Effort * _busyG;
        _act = act;
    }

    private Vector3 GravityIn(Pose pose)
    {
        Dice habit = new(_seed.For(pose.Activity)), bout = new(pose.Manner);
        if (!_model.Postures.TryGetValue(pose.Activity, out PostureModel? posture))
        {
            return Tilt.Direction(new Vector2(Angle(_model.Gaits[pose.Activity].PitchRad), 0));
        }

        Vector3 gravity = Tilt.Direction(new Vector2(Angle(posture.PitchRad), Angle(posture.RollRad)));
        return Vector3.Transform(gravity, Quaternion.CreateFromAxisAngle(Vector3.UnitZ, pose.Turn * SideTurnRad));

        float Angle(Spread spread) => spread.Mean + spread.Deviation * float.Lerp(habit.Draw(new Spread(0, 1)), bout.Draw(new Spread(0, 1)), BoutShare);
    }
}
