namespace HarActors.Recognition.Models;

/// <summary>What room labels taught. An ambient expert has an output for each of these rooms, after those for the activities.</summary>
/// <param name="Moves">How often the row's room is followed, one window later, by the column's.</param>
internal sealed record HomeKnowledge(string[] Rooms, float[][] Moves);
