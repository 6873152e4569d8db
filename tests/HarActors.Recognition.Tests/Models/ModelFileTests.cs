using System.IO.Compression;
using System.Text;
using HarActors.Recognition.Models;
using HarActors.Recordings;

namespace HarActors.Recognition.Tests.Models;

public sealed class ModelFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ModelFileTests() => ModelFile.Save(Untrained.Model(), Saved);

    private string Saved => _folder["new/model.har"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_loaded_model_answers_as_the_saved_one_and_saves_to_the_same_bytes()
    {
        Pipeline pipeline = Untrained.Pipeline();
        var recording = new Recording("made-up", "ada", [new Wearable().Track(Script.Everyday)]);

        Model loaded = ModelFile.Load(Saved);
        ModelFile.Save(loaded, _folder["again.har"]);

        Assert.Equal(
            DirectPipeline.Evidence(pipeline, recording).SelectMany(slice => slice.Blocks[0].LogLikelihoods),
            DirectPipeline.Evidence(pipeline with { Model = loaded }, recording).SelectMany(slice => slice.Blocks[0].LogLikelihoods));
        Assert.Equal(File.ReadAllBytes(Saved), File.ReadAllBytes(_folder["again.har"]));
    }

    [Fact]
    public void A_save_that_fails_leaves_the_old_file_and_nothing_else()
    {
        byte[] before = File.ReadAllBytes(Saved);

        Assert.Throws<ArgumentException>(() => ModelFile.Save(Untrained.Model() with { Moves = [[float.NaN]] }, Saved));

        Assert.Equal(before, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder["new"]))));
    }

    [Fact]
    public void A_file_that_is_cut_short_or_has_a_changed_byte_is_called_damaged()
    {
        byte[] whole = File.ReadAllBytes(Saved);
        foreach (int at in new[] { 0, 1, 20, whole.Length / 3, whole.Length / 2, whole.Length - 6 })
        {
            AssertRefused(whole[..at], "damaged");
            AssertRefused([.. whole[..at], (byte)~whole[at], .. whole[(at + 1)..]], "damaged");
        }
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":\"one\"")]
    [InlineData("\"moves\":", "\"movies\":")]
    [InlineData("\"moves\":[[100,", "\"moves\":[[")]
    [InlineData("\"moves\":[[100,", "\"moves\":[[-100,")]
    [InlineData("\"moves\":[[100,", "\"moves\":[[1e99,")]
    [InlineData("\"experts\":[", "\"experts\":[null,")]
    [InlineData("\"layers\":[", "\"layers\":[null,")]
    [InlineData("\"outputs\":16", "\"outputs\":17")]
    [InlineData("\"weights\":\"", "\"weights\":\"!")]
    [InlineData("\"mean\":[0,", "\"mean\":[")]
    [InlineData("\"slope\":1", "\"slope\":1e99")]
    [InlineData("\"Cyclic\"", "7")]
    [InlineData("\"name\":\"lying\"", "\"name\":null")]
    public void A_model_whose_parts_do_not_fit_is_called_damaged(string part, string replacement) => AssertRefused(Edited(part, replacement), "damaged");

    [Fact]
    public void A_later_format_asks_for_an_update() => AssertRefused(Edited($"\"format\":{ModelFile.Format}", "\"format\":99"), "has format 99");

    [Fact]
    public void A_missing_file_is_named() => Assert.StartsWith(_folder["gone.har"], Assert.Throws<FileNotFoundException>(() => ModelFile.Load(_folder["gone.har"])).Message);

    private byte[] Edited(string part, string replacement)
    {
        string json = Recordings.Tables.TextFile.ReadAll(Saved);
        Assert.Contains(part, json);
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(json.Replace(part, replacement, StringComparison.Ordinal)));
        }

        return packed.ToArray();
    }

    private void AssertRefused(byte[] bytes, string expected)
    {
        string path = _folder.Write("bad.har", bytes), message = Assert.Throws<InvalidDataException>(() => ModelFile.Load(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(expected, message);
    }
}
