namespace HarActors.Recordings.Tables;

/// <summary>The lines of a text file as bytes, in constant memory. A line ends with LF, CR LF or CR.</summary>
internal sealed class LineReader(string path) : IDisposable
{
    private const int LongestLine = 1 << 16;

    private readonly Stream _stream = TextFile.Open(path);
    private readonly byte[] _buffer = new byte[LongestLine];
    private int _start, _end;
    private bool _afterCarriageReturn, _exhausted;

    /// <summary>Of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line last read ran to the end of the file, so it may have been cut.</summary>
    public bool IsUnterminated { get; private set; }

    /// <summary>The file is compressed, and ends in the middle or fails its checksum.</summary>
    public bool IsDamaged { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (_afterCarriageReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _afterCarriageReturn = false;
            }

            ReadOnlySpan<byte> rest = _buffer.AsSpan(_start, _end - _start);
            int length = rest.IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0)
            {
                line = rest[..length];
                (_start, _afterCarriageReturn) = (_start + length + 1, rest[length] == '\r');
                Number++;
                return true;
            }

            if (_exhausted)
            {
                line = IsDamaged ? [] : rest;
                (_start, IsUnterminated) = (_end, true);
                Number++;
                return !line.IsEmpty;
            }

            Refill();
        }
    }

    public void Dispose() => _stream.Dispose();

    private void Refill()
    {
        if (_end - _start == _buffer.Length)
        {
            throw new InvalidDataException($"{path}, line {Number + 1}: the line is longer than {LongestLine} bytes, so this is not a table of text.");
        }

        _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        try
        {
            int read = _stream.Read(_buffer, _end, _buffer.Length - _end);
            (_end, _exhausted) = (_end + read, read == 0);
        }
        catch (InvalidDataException)
        {
            _exhausted = IsDamaged = true;
        }
    }
}
