using System.Globalization;

namespace HarActors.Simulation.Faults;

/// <summary>A kind of value in a spec: its units, its range, and how to describe both.</summary>
/// <param name="Units">What each suffix multiplies by. The empty one allows a bare number.</param>
internal sealed record Quantity(string Advice, double Least, double Most, params (string Suffix, double Factor)[] Units)
{
    private static readonly (string, double)[] TimeUnits = [("", 1), ("ms", 1e-3), ("s", 1), ("m", 60), ("min", 60), ("h", 3600), ("d", 86400)];

    public static Quantity Time { get; } = new("a time such as 90s, 10m or 2h", -1e10, 1e10, TimeUnits);

    public static Quantity Duration { get; } = new("a duration of 1ms or more, such as 0.5s, 10m or 2h", 1e-3, 1e10, TimeUnits);

    public static Quantity Wait { get; } = new("a duration such as 0s, 300ms or 2s", 0, 1e10, TimeUnits);

    public static Quantity Share { get; } = new("a share from 0% to 100%, such as 30% or 0.3", 0, 1, ("", 1), ("%", 0.01));

    public static Quantity Rate { get; } = new("a rate from -50% to 50%, such as 100ppm or -1%", -0.5, 0.5, ("", 1), ("%", 0.01), ("ppm", 1e-6));

    public static Quantity Size { get; } = new("a number from 0 to 1000 without a unit, such as 0.1", 0, 1000, ("", 1));

    public static Quantity Level { get; } = new("a number without a unit, such as 0 or 1", -1e6, 1e6, ("", 1));

    public static Quantity Angle { get; } = new("an angle from -360 to 360 degrees, such as 90deg", -360, 360, ("", 1), ("deg", 1));

    /// <summary>Null unless the text is such a value, and in range.</summary>
    public double? Read(string text)
    {
        foreach ((string suffix, double factor) in Units)
        {
            if (text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(text[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                && number * factor >= Least && number * factor <= Most)
            {
                return number * factor;
            }
        }

        return null;
    }
}
