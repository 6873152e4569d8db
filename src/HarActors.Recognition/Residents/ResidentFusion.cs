using HarActors.Recognition.Classifying;
using HarActors.Recognition.Fusing;
using HarActors.Recordings.Homes;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Residents;

/// <summary>
/// One resident's fusion, fed with a whole home's evidence. With housemates, that of the shared sensors goes through
/// <see cref="Attribution"/> first. Evidence that has no bearing on this resident is passed over.
/// </summary>
internal sealed class ResidentFusion
{
    private readonly FusionStage _fusion;
    private readonly Attribution? _attribution;
    private readonly HashSet<SensorId> _attributing;

    /// <summary>For each sensor that goes straight to fusion, the id that the resident's recording has for it.</summary>
    private readonly Dictionary<SensorId, SensorId> _direct;

    public ResidentFusion(Pipeline pipeline, IReadOnlyList<Sensor> sensors)
    {
        bool isAlone = pipeline.Housemates.Count == 0;
        _fusion = new FusionStage(pipeline, sensors);
        _attribution = isAlone || !sensors.Any(sensor => sensor.IsShared) ? null : new Attribution(pipeline, new Resident(pipeline.Subject, sensors), pipeline.Housemates);
        _attributing = [.. _attribution?.Sensors ?? []];
        _direct = sensors.Where(sensor => isAlone || !sensor.IsShared).ToDictionary(sensor => isAlone ? sensor.Id : sensor.Id.Of(pipeline.Subject), sensor => sensor.Id);
    }

    public void Add(EvidenceBlock evidence)
    {
        if (_direct.TryGetValue(evidence.Sensor, out SensorId own))
        {
            _fusion.Add(evidence with { Sensor = own });
        }

        if (_attributing.Contains(evidence.Sensor))
        {
            _attribution!.Add(evidence);
        }
    }

    /// <inheritdoc cref="FusionStage.Withdraw"/>
    public void Withdraw(SensorId sensor)
    {
        if (_direct.TryGetValue(sensor, out SensorId own))
        {
            _fusion.Withdraw(own);
        }

        if (_attributing.Contains(sensor))
        {
            _attribution!.Withdraw(sensor);
        }
    }

    /// <inheritdoc cref="FusionStage.Fuse(double)"/>
    public FusedBlock Fuse(double horizon)
    {
        foreach (EvidenceBlock share in _attribution?.Take(horizon) ?? [])
        {
            _fusion.Add(share);
            if (_attribution!.IsWithdrawn(share.Sensor))
            {
                _fusion.Withdraw(share.Sensor);
            }
        }

        return _fusion.Fuse(horizon);
    }
}
