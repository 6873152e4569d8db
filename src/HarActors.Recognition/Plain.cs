namespace HarActors.Recognition;

/// <summary>Quantities as a carer reads them.</summary>
internal static class Plain
{
    public static string Duration(double seconds) => (long)Math.Round(seconds / 60) switch
    {
        _ when seconds < 59.5 => $"{seconds:0} s",
        < 60 and var minutes => $"{minutes} min",
        var minutes when minutes % 60 == 0 || minutes >= 6000 => $"{Math.Round(minutes / 60.0):N0} h",
        var minutes => $"{minutes / 60} h {minutes % 60:00} min",
    };
}
