using Akka.Actor;
using HarActors.Actors.Configuration;
using HarActors.Actors.Homes;
using HarActors.Recognition;
using HarActors.Recognition.Classifying;
using HarActors.Recordings.Manifests;
using HarActors.Signals;

namespace HarActors.Actors.Sensors;

/// <summary>Turns one sensor's feature windows into evidence for the subject.</summary>
internal sealed class ClassifierActor : ReceiveActor
{
    private readonly SensorId _id;
    private readonly IActorRef _subject;

    public ClassifierActor(Sensor sensor, Pipeline pipeline, IActorRef subject)
    {
        (_id, _subject) = (sensor.Id, subject);
        var classifier = IClassifier.For(sensor, pipeline);
        Receive<Numbered<FeatureBlock>>(block => subject.Tell(new Numbered<EvidenceBlock>(block.Slice, classifier.Classify(block.Content))));
        Receive<Withdrawn>(subject.Forward);
    }

    public static Props Props(Sensor sensor, Pipeline pipeline, IActorRef subject) =>
        Akka.Actor.Props.Create(() => new ClassifierActor(sensor, pipeline, subject)).WithDispatcher(ActorSettings.ComputeDispatcher);

    protected override void PostStop() => _subject.Tell(new Withdrawn(_id));
}
