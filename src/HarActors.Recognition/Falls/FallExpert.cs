using HarActors.Learning.Networks;
using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Impacts;

namespace HarActors.Recognition.Falls;

/// <summary>Tells falls from other impacts, for a group of placements. Its networks vote, since each errs on different oddities.</summary>
internal sealed record FallExpert(Placement Group, Network[] Networks)
{
    /// <summary>No impact alone is surer than this, so that other evidence can still count.</summary>
    public const float MostLogOdds = 6;

    /// <summary>The group whose expert judges a placement. Null for a foot, whose every step is an impact, and for a bag, which is put down hard.</summary>
    public static Placement? GroupOf(Placement placement) => placement switch
    {
        Placement.Ankle or Placement.Foot or Placement.Bag => null,
        Placement.Hand => Placement.Wrist,
        Placement.Unknown => Placement.Waist,
        _ => Placements.GroupOf(placement),
    };

    public Jolt Judge(Impact impact)
    {
        Span<float> features = stackalloc float[ImpactFeatures.Count], logits = stackalloc float[2];
        ImpactFeatures.Describe(impact.AccelerationG, features);
        float sum = 0;
        foreach (Network network in Networks)
        {
            network.Predict(features, features.Length, logits);
            sum += logits[1] - logits[0];
        }

        return new Jolt(impact.Seconds, Math.Clamp(sum / Networks.Length, -MostLogOdds, MostLogOdds));
    }
}
