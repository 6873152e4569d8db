using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Falls;

/// <summary>One fall, however many sensors felt it. Times are in seconds.</summary>
/// <param name="RaisedAt">When the evidence that decided it was complete.</param>
internal sealed record Fall(double Start, double End, double Confidence, double RaisedAt, SensorId[] FeltBy);
