using HarActors.Recognition.Evaluating;
using HarActors.Recognition.Training;
using HarActors.Recordings;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Tests.Evaluating;

public sealed class DataSetsTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<Exception> _rejected = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_bad_sample_rejects_its_recording_and_no_other()
    {
        string set = Write("lab");
        File.AppendAllText(_folder["lab/subject-1/belt.csv"], "9,NaN,0,1\n");

        Assert.Equal(("lab", "subject-2"), Assert.Single(Load(set + "/")).Person);
        Assert.Contains("belt.csv", Assert.Single(_rejected).Message);
    }

    [Fact]
    public void A_recording_that_is_named_again_counts_once_and_in_its_set()
    {
        string set = Write("lab");

        Assert.Equal([("lab", "subject-1"), ("lab", "subject-2")], Load(_folder["lab/subject-1"], set).Select(recording => recording.Person));
    }

    [Fact]
    public void Two_folders_of_one_name_are_two_sets() => Assert.Equal(2, Load(Write("a/data"), Write("b/data")).DistinctBy(recording => recording.Set).Count());

    [Fact]
    public void A_set_without_labels_is_an_error()
    {
        string set = Write("lab");
        Array.ForEach(Directory.GetFiles(set, "labels.csv", SearchOption.AllDirectories), File.Delete);

        Assert.Contains("labels.csv", Assert.Throws<InvalidDataException>(() => Load(set)).Message);
    }

    private string Write(string name) => _folder.WriteDataSet(name, 2, new Script().Walk(2), new Wearable());

    private LabelledRecording[] Load(params string[] folders) => DataSets.Load(folders, path => RecordingFinder.Open(path, Placement.Unknown, Assert.Fail), _rejected.Add);
}
