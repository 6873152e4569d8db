using HarActors.Recordings.Manifests;

namespace HarActors.Cli.Tests;

/// <summary>Two made-up people with two sensors each, and a model of them. Tests only read it.</summary>
public sealed class Study : IAsyncLifetime, IDisposable
{
    private readonly TempFolder _folder = new();

    public string Data => _folder["study"];

    public string Recording => _folder["study/subject-1"];

    public string Model => _folder["study.har"];

    internal static Wearable[] Rig => [new("belt"), new("leg", Placement.Thigh) { Seed = 10 }];

    public async Task InitializeAsync()
    {
        _folder.WriteDataSet("study", 2, Script.Everyday, Rig);
        (await Run.Of("train", Data, "--out", Model)).Succeeded();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _folder.Dispose();
}

[CollectionDefinition(nameof(Study))]
public sealed class StudyUsers : ICollectionFixture<Study>;
