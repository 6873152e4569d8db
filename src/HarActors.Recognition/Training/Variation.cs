namespace HarActors.Recognition.Training;

/// <summary>How far training varies its examples. Spreads are standard deviations: of a logarithm, or in radians or g.</summary>
internal sealed record Variation
{
    /// <summary>For a model that is used on the rig that it was trained on: other people, the same devices.</summary>
    public static Variation SameRig { get; } = new()
    {
        Speed = 0.07f,
        Vigour = 0.1f,
        Habit = 0.06f,
        TurnRad = 0.08f,
        UprightRad = 0.02f,
        HeadingRad = 0.1f,
        CalibrationG = 0.005f,
        NoiseG = 0.001f,
        Blur = 0.03f,
        FrameLoss = 0.08f,
    };

    /// <summary>For devices, straps and pockets that training never saw.</summary>
    public static Variation AnyRig { get; } = new()
    {
        Speed = 0.11f,
        Vigour = 0.15f,
        Habit = 0.08f,
        Jitter = 0.2f,
        HeadingLoss = 0.08f,
        UprightRad = 0.03f,
        HeadingRad = 0.3f,
        CalibrationG = 0.015f,
        NoiseG = 0.003f,
        Blur = 0.12f,
        FrameLoss = 0.15f,
        Mirrors = true,
    };

    /// <summary>A phone turns in a pocket, and is put back another way round.</summary>
    public static Variation Loose { get; } = AnyRig with { HeadingLoss = 0.3f };

    public float Speed { get; init; }

    /// <summary>Of the movement about the mean acceleration.</summary>
    public float Vigour { get; init; }

    /// <summary>The error of the wearer's usual walk, as it was learned.</summary>
    public float Habit { get; init; }

    /// <summary>Of the device on the body.</summary>
    public float TurnRad { get; init; }

    /// <summary>The error of the learned upright direction.</summary>
    public float UprightRad { get; init; }

    /// <summary>The error of the learned forward direction.</summary>
    public float HeadingRad { get; init; }

    /// <summary>The share of examples whose forward direction is altogether wrong.</summary>
    public float HeadingLoss { get; init; }

    /// <summary>Of each sample's time, in grid samples.</summary>
    public float Jitter { get; init; }

    public float CalibrationG { get; init; }

    public float NoiseG { get; init; }

    /// <summary>Smooths or sharpens, as another rate, filter or strap would.</summary>
    public float Blur { get; init; }

    /// <summary>The share of examples without a body frame, as before the wearer has first walked.</summary>
    public float FrameLoss { get; init; }

    /// <summary>Swaps left and right in half of the examples.</summary>
    public bool Mirrors { get; init; }
}
