using HarActors.Recordings.Homes;

namespace HarActors.Recognition.Alerts;

/// <summary>A time in which nothing that the rules look at changes. Its ends are on the window grid, so sums of stretches are exact.</summary>
/// <param name="Hour">On the local clock; null where that is unknown.</param>
internal readonly record struct Stretch(double Start, double End, string Activity, Signs Signs, double? Hour, bool IsNight)
{
    public double Seconds => End - Start;

    public bool SeemsAway => Signs.Room == FloorPlan.Away;
}
