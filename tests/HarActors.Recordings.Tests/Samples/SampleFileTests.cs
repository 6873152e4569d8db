using System.IO.Compression;
using System.Text;
using HarActors.Recordings.Manifests;
using HarActors.Recordings.Samples;
using HarActors.Signals.Sampling;

namespace HarActors.Recordings.Tests.Samples;

public sealed class SampleFileTests : IDisposable
{
    private const string Header = "time,ax,ay,az\n", Plain = Header + "0,0.5,-0.25,1\n0.02,0,0,1.5\n";

    private static readonly SampleBlock Minutes = new Wearable { HasGyroscope = true }.Record(new Script().Walk(120));

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Plain)]
    [InlineData("time,ax,ay,az\r\n0,0.5,-0.25,1\r\n0.02,0,0,1.5")]
    [InlineData("time,ax,ay,az\r0,0.5,-0.25,1\r0.02,0,0,1.5\r")]
    [InlineData("time;ax;ay;az\n0;0,5;-0,25;1\n0,02;0;0;1,5\n")]
    [InlineData("Time\tAX\tAY\tAZ\n0\t5e-1\t\u22120.25\t+1\n.02\t0\t0\t1.5\n")]
    [InlineData("My walk\n\n\"time\", ax, ay, az,,\n\"0\", 0.5, -0.25, 1,,\n,,,\n# a note\ntime,ax,ay,az\n0.02,0,0,1.5\n\n")]
    [InlineData("az,note,time,ay,ax\n1,\"a, b\",0,-0.25,0.5\n1.5,,0.02,0,0\n")]
    [InlineData(",time,ax,ay,az\n0,0,0.5,-0.25,1\n1,0.02,0,0,1.5\n")]
    public void However_a_table_is_written_it_gives_the_same_samples(string text) => AssertIsPlain(Read(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_marked_encoding_is_read_plain_or_gzipped(string name)
    {
        byte[] bytes = [.. Encoding.GetEncoding(name).Preamble, .. Encoding.GetEncoding(name).GetBytes(Plain)];

        AssertIsPlain(Read(bytes));
        AssertIsPlain(Read(Gzip(bytes)));
    }

    [Fact]
    public void A_long_file_comes_whole_and_in_several_blocks()
    {
        SampleBlock[] blocks = Read(Encoding.UTF8.GetBytes(Minutes.ToCsv()));

        Assert.True(blocks.Length > 1);
        Assert.Equal(Minutes.Times, blocks.SelectMany(block => block.Times));
        Assert.Equal(Minutes.Values, blocks.SelectMany(block => block.Values), (expected, actual) => Math.Abs(expected - actual) < 1e-4);
    }

    [Fact]
    public void Empty_gyroscope_cells_are_missing_values() =>
        Assert.Equal([0, 0, 1, float.NaN, float.NaN, float.NaN], Read("time,ax,ay,az,gx,gy,gz\n0,0,0,1,,,\n"u8.ToArray())[0].Values);

    [Fact]
    public void Part_of_a_gyroscope_is_left_out_with_a_warning()
    {
        Assert.Equal([0, 0, 1], Read("time,ax,ay,az,gx,gy\n0,0,0,1,2,3\n"u8.ToArray())[0].Values);
        Assert.Contains("there is no column gz, so gx and gy cannot be used", Assert.Single(_warnings));
    }

    [Fact]
    public void A_small_step_back_in_time_is_jitter() =>
        Assert.Equal([1, 1, 1.02], Read("time,ax,ay,az\n1,0,0,1\n0.99,0,0,1\n1.02,0,0,1\n"u8.ToArray())[0].Times);

    [Theory]
    [InlineData("", ": the file is empty")]
    [InlineData("0,0,0,1\n", ": there is no header")]
    [InlineData("time,ax,ay\n0,0,0\n", ": the header has no column az")]
    [InlineData("time,ax,ay,az,ax\n", ", line 1: two columns are named ax")]
    [InlineData(Plain + "0.04,NaN,0,1\n", ", line 4: ax is 'NaN', which is not a finite number")]
    [InlineData(Plain + "#DIV/0!,0,0,1\n", ", line 4: time is '#DIV/0!'")]
    [InlineData(Plain + "0.04,0,1e999,1\n", ", line 4: ay is '1e999'")]
    [InlineData(Plain + "0.04,0,,1\n", ", line 4: ay has no value")]
    [InlineData(Plain + "0.04,0,0\n0.06,0,0,1\n", ", line 4: az has no value")]
    [InlineData(Plain + "0,04,0,0,1,5\n", ", line 4: there are 6 values under a header of 4")]
    [InlineData(Plain + "0.04,0,0,1e30\n", ", line 4: 1E+30 is far beyond")]
    [InlineData(Plain + "-10,0,0,1\n", ", line 4: time goes back")]
    [InlineData(Header + "1790000000000,0,0,1\n", ", line 2: time is 1790000000000, which is too large")]
    [InlineData(Header + "0,0,0,9.81\n", ": acceleration is typically 9.8")]
    public void A_bad_file_is_refused_with_the_place_and_the_cause(string text, string expected) =>
        Assert.StartsWith(_folder["belt.csv"] + expected, Assert.Throws<InvalidDataException>(() => Read(Encoding.UTF8.GetBytes(text))).Message);

    [Fact]
    public void Time_in_milliseconds_is_refused() =>
        Assert.Contains("Is time in seconds", Assert.Throws<InvalidDataException>(() => Read(Encoding.UTF8.GetBytes(Minutes.Retimed(time => time * 1000).ToCsv()))).Message);

    [Fact]
    public void A_file_without_line_ends_is_refused_before_it_fills_memory() =>
        Assert.Contains("not a table of text", Assert.Throws<InvalidDataException>(() => Read([.. Enumerable.Repeat((byte)'x', 100_000)])).Message);

    [Fact]
    public void A_last_row_that_was_cut_is_left_out_with_a_warning()
    {
        Assert.Equal(2, Read(Encoding.UTF8.GetBytes(Plain + "0.04,0.")).Sum(block => block.Count));
        Assert.Contains("cut short", Assert.Single(_warnings));
    }

    [Fact]
    public void A_gzip_file_that_was_cut_anywhere_gives_its_whole_rows_and_a_warning()
    {
        byte[] packed = Gzip(Encoding.UTF8.GetBytes(Minutes.ToCsv()));
        float[] whole = [.. Read(packed).SelectMany(block => block.Values)];
        for (int length = 5000; length < 5040; length++)
        {
            _warnings.Clear();

            float[] values = [.. Read(packed[..length]).SelectMany(block => block.Values)];

            Assert.NotEmpty(values);
            Assert.Equal(whole[..values.Length], values);
            Assert.Contains("cut short", Assert.Single(_warnings));
        }
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(bytes);
        }

        return packed.ToArray();
    }

    private void AssertIsPlain(SampleBlock[] blocks)
    {
        Assert.Equal([0, 0.02], Assert.Single(blocks).Times);
        Assert.Equal([0.5f, -0.25f, 1, 0, 0, 1.5f], blocks[0].Values);
        Assert.Empty(_warnings);
    }

    private SampleBlock[] Read(byte[] bytes) => [.. SampleFile.AsTrack(new Sensor(new SensorId("belt"), SensorKind.Inertial), _folder.Write("belt.csv", bytes), _warnings.Add).Blocks];
}
