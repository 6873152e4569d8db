using HarActors.Recordings.Manifests;
using HarActors.Recordings.Writing;
using HarActors.Signals.Sampling;

namespace HarActors.Recordings.Tests.Writing;

public class SampleWriterTests
{
    private static readonly Sensor Camera = new(new SensorId("camera"), SensorKind.Blob);

    [Fact]
    public void Numbers_are_written_briefly_and_without_loss()
    {
        using var folder = new TempFolder();
        SampleBlock block = new([0.02, 1767600000.00025], [-0.005f, 12, 0.1234567f, -1.5f, float.NaN, 0, 0.101f, 1e-7f, 320, 1.75f], 5);

        SampleWriter.Write(new Track(Camera, [block]), folder["camera.csv"]);

        Assert.Equal("time,left,top,right,bottom,height\n0.02,-0.005,12,0.1234567,-1.5,\n1767600000.00025,0,0.101,1E-07,320,1.75\n", File.ReadAllText(folder["camera.csv"]));
    }

    [Fact]
    public void A_track_without_samples_still_has_its_header()
    {
        using var folder = new TempFolder();

        SampleWriter.Write(new Track(Camera, []), folder["camera.csv"]);

        Assert.Equal("time,left,top,right,bottom\n", File.ReadAllText(folder["camera.csv"]));
    }
}
