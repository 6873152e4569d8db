namespace HarActors.Recognition.Alerts;

/// <summary>What the sensors show of a subject in a window, as fusion sees it. The default is no sensor at all.</summary>
internal readonly record struct Signs
{
    /// <summary>The sensor that shows life: a wearable that moves, or an ambient one that has just changed.</summary>
    public string? StirredBy { get; init; }

    /// <summary>Null where the tracker has no evidence, or is in doubt.</summary>
    public string? Room { get; init; }

    /// <summary>Some wearable is usable.</summary>
    public bool IsWorn { get; init; }

    /// <summary>Some sensor of any kind can tell of the subject.</summary>
    public bool IsSensed { get; init; }

    /// <summary>A motion sensor or a camera works, so moving about would show.</summary>
    public bool IsWatched { get; init; }

    public bool IsInBed { get; init; }
}

/// <summary>The signs hold from this time, in seconds, until the next change.</summary>
internal readonly record struct SignsChange(double At, Signs Signs);
