using Akka.Actor;
using HarActors.Actors.Configuration;
using HarActors.Actors.Homes;
using HarActors.Recognition;
using HarActors.Recognition.Classifying;
using HarActors.Recordings.Manifests;
using HarActors.Signals;

namespace HarActors.Actors.Sensors;

/// <summary>Turns one sensor's feature windows into evidence for the home's subjects.</summary>
internal sealed class ClassifierActor : ReceiveActor
{
    private readonly SensorId _id;
    private readonly IActorRef[] _subjects;

    public ClassifierActor(Sensor sensor, Pipeline pipeline, IActorRef[] subjects)
    {
        (_id, _subjects) = (sensor.Id, subjects);
        var classifier = IClassifier.For(sensor, pipeline);
        Receive<Numbered<FeatureBlock>>(block => Publish(new Numbered<EvidenceBlock>(block.Slice, classifier.Classify(block.Content))));
        Receive<Withdrawn>(Publish);
    }

    public static Props Props(Sensor sensor, Pipeline pipeline, IActorRef[] subjects) =>
        Akka.Actor.Props.Create(() => new ClassifierActor(sensor, pipeline, subjects)).WithDispatcher(ActorSettings.ComputeDispatcher);

    protected override void PostStop() => Publish(new Withdrawn(_id));

    private void Publish(object message) => Array.ForEach(_subjects, subject => subject.Tell(message));
}
