namespace HarActors.Signals.Health;

/// <summary>What a sensor is good for during a window.</summary>
internal enum SensorHealth
{
    Working,

    /// <summary>At the end of its range. Peaks are lower bounds, and the window is still used.</summary>
    Clipped,

    /// <summary>No samples, or too few.</summary>
    Silent,

    /// <summary>The same value again and again, on one axis or on all.</summary>
    Stuck,

    /// <summary>Values that no body produces: white noise, or no gravity.</summary>
    Implausible,

    OffBody,

    /// <summary>Its actor failed, and has not been restarted yet.</summary>
    Crashed,
}

internal static class SensorHealthMeaning
{
    extension(SensorHealth health)
    {
        public bool IsUsable => health is SensorHealth.Working or SensorHealth.Clipped;

        /// <summary>The word for it in results.</summary>
        public string Name => health == SensorHealth.OffBody ? "off-body" : health.ToString().ToLowerInvariant();
    }
}
