using System.IO.Compression;
using System.Text;

namespace HarActors.Recordings.Tables;

/// <summary>The one place where text files are opened: gzipped or not, and in whichever encoding they mark or show.</summary>
internal static class TextFile
{
    /// <summary>The content as UTF-8, without a byte-order mark. Bytes of a legacy code page pass unchanged; see <see cref="Decode"/>.</summary>
    public static Stream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"{path}: there is no such file.");
        }

        bool gzipped = Head(File.OpenRead(path)) is [0x1F, 0x8B, ..];
        Stream OpenBytes()
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);
            return gzipped ? new GZipStream(file, CompressionMode.Decompress) : file;
        }

        (Encoding? encoding, int markLength) = Head(OpenBytes()) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        Stream stream = OpenBytes();
        stream.ReadExactly(new byte[markLength]);
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);

        byte[] Head(Stream from)
        {
            using (from)
            {
                byte[] head = new byte[4];
                try
                {
                    return head[..from.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
                }
                catch (InvalidDataException)
                {
                    throw new InvalidDataException($"{path}: the compressed data is damaged.");
                }
            }
        }
    }

    public static string ReadAll(string path)
    {
        using Stream stream = Open(path);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return Decode(bytes.ToArray());
    }

    /// <summary>Text that is not valid UTF-8 is taken for Windows-1252, which is what spreadsheets in western locales save.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);

    /// <summary>Another code page, taken for Windows-1252, gives symbols or long runs of accented letters.</summary>
    public static bool LooksWestern(string text) =>
        text.All(character => char.IsAscii(character) || char.IsLetter(character))
        && !Enumerable.Range(0, Math.Max(0, text.Length - 2)).Any(start => !text.Substring(start, 3).Any(char.IsAscii));
}
