using HarActors.Recognition.Classifying;
using HarActors.Recordings.Manifests;
using HarActors.Signals.Health;
using HarActors.Signals.Sampling;

namespace HarActors.Recognition.Fusing;

/// <summary>
/// Lines up the sensors' evidence by window, and fuses each window once every live sensor has passed it. The outcome
/// depends on the evidence alone: not on how it was cut into blocks, nor on which sensor's came first.
/// </summary>
internal sealed class FusionStage
{
    /// <summary>A sensor that lies motionless through this many windows of locomotion is not on the body.</summary>
    private const int LeftBehindWindows = 12;

    private readonly Witness[] _witnesses;
    private readonly WindowFusion _fusion;
    private readonly Router _router;
    private readonly List<HealthChange> _health = [];
    private readonly bool _judgesHealth;
    private long _next = long.MinValue;
    private int _locomotionWindows;

    public FusionStage(Pipeline pipeline, IEnumerable<Sensor> sensors)
    {
        _witnesses = [.. from sensor in sensors
                         let expert = pipeline.Model.Choose(sensor)!.Expert
                         select new Witness(sensor, expert, pipeline.Uses(Stages.SensorWeights) ? expert.Weight : 1)];
        (_fusion, _router, _judgesHealth) = (new WindowFusion(pipeline), new Router(pipeline), pipeline.Uses(Stages.Health));
    }

    private bool HasStarted => _next != long.MinValue;

    public void Add(EvidenceBlock evidence)
    {
        Witness witness = WitnessOf(evidence.Sensor);
        witness.IsWithdrawn = false;
        witness.Queue.Add(evidence);
        witness.Queue.DropBefore(_next);
    }

    /// <summary>Stops waiting for a sensor whose actor failed, until it sends evidence again.</summary>
    public void Withdraw(SensorId sensor) => WitnessOf(sensor).IsWithdrawn = true;

    /// <param name="horizon">How far time has come, for when no sensor is left to say.</param>
    public FusedBlock Fuse(double horizon)
    {
        long frontier = _witnesses.Where(witness => !witness.IsWithdrawn).Select(witness => witness.Queue.Through).DefaultIfEmpty(Grid.WindowAt(horizon)).Min();
        for (long window = Earliest(); window < frontier; window = Earliest())
        {
            SkipTo(window);
            Fuse(window);
        }

        bool isLast = frontier == long.MaxValue;
        if (isLast)
        {
            _router.Finish();

            // No later window will tell of a crash at the very end.
            foreach (Witness witness in _witnesses.Where(witness => witness.IsWithdrawn))
            {
                Note(witness, SensorHealth.Crashed, HasStarted ? _next : 0);
            }
        }
        else
        {
            SkipTo(frontier);
        }

        FusedBlock block = _router.Take([.. _health], isLast);
        _health.Clear();
        return block;
    }

    private Witness WitnessOf(SensorId sensor) => _witnesses.First(witness => witness.Sensor.Id == sensor);

    private long Earliest()
    {
        long earliest = long.MaxValue;
        foreach (Witness witness in _witnesses)
        {
            earliest = Math.Min(earliest, witness.Queue.Next);
        }

        return earliest;
    }

    /// <summary>A gap is one interval, however long it is.</summary>
    private void SkipTo(long window)
    {
        if (HasStarted && window > _next)
        {
            JudgeHealth(_next);
            _router.AddBlank(_next, window, Route.Unknown);
            _next = window;
        }
    }

    private void Fuse(long window)
    {
        JudgeHealth(window);
        if (_fusion.Fuse(window, _witnesses) is { } fused)
        {
            _locomotionWindows = fused.IsLocomotion ? _locomotionWindows + 1 : 0;
            _router.Add(window, fused);
        }
        else
        {
            _router.AddBlank(window, window + 1, _witnesses.Any(witness => witness.Health == SensorHealth.OffBody) ? Route.NotWorn : Route.Unknown);
        }

        _next = window + 1;
        foreach (Witness witness in _witnesses)
        {
            witness.Queue.DropBefore(_next);
        }
    }

    private void JudgeHealth(long window)
    {
        foreach (Witness witness in _witnesses)
        {
            if (witness.Queue.Next != window)
            {
                Note(witness, witness.IsWithdrawn ? SensorHealth.Crashed : SensorHealth.Silent, window);
                continue;
            }

            witness.IsLeftBehind = _judgesHealth
                && witness.Queue.Window.MotionlessWindows >= LeftBehindWindows
                && (witness.IsLeftBehind || _locomotionWindows >= LeftBehindWindows);
            SensorHealth own = witness.Queue.Window.Health;
            Note(witness, own.IsUsable && witness.IsLeftBehind ? SensorHealth.OffBody : own, window);
        }
    }

    private void Note(Witness witness, SensorHealth health, long window)
    {
        if (witness.Health != health)
        {
            witness.Health = health;
            _health.Add(new HealthChange(witness.Sensor.Id, Grid.StartOf(window), health));
        }
    }
}
