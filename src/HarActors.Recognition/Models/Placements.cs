using HarActors.Recordings.Manifests;
using static HarActors.Recordings.Manifests.Placement;

namespace HarActors.Recognition.Models;

internal enum BodyPart
{
    Trunk,
    Leg,
    Other,
}

/// <summary>Which placements move alike.</summary>
internal static class Placements
{
    /// <summary>Placements whose recordings a portable model pools. The first of each group names its expert.</summary>
    private static readonly Placement[][] Groups = [[Waist, Side, Chest, Neck, Ear], [Pocket, Thigh], [Ankle, Foot], [Wrist, Arm]];

    public static BodyPart PartOf(Placement placement) => GroupOf(placement) switch
    {
        Waist => BodyPart.Trunk,
        Pocket or Ankle => BodyPart.Leg,
        _ => BodyPart.Other,
    };

    /// <summary><see cref="Unknown"/> for a device that is carried rather than worn.</summary>
    public static Placement GroupOf(Placement placement) => Groups.FirstOrDefault(group => group.Contains(placement))?[0] ?? Unknown;

    /// <summary>How far an expert for one placement is from suiting another; lower is better.</summary>
    public static int Distance(Placement trained, Placement worn) =>
        trained == worn ? 0
        : GroupOf(trained) == GroupOf(worn) ? 1
        : trained == Unknown ? 2
        : PartOf(trained) == PartOf(worn) ? 3
        : 4;
}
