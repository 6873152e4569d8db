namespace HarActors.Recognition.Results;

/// <summary>Files that are written aside, and appear in their folder only once all of them are whole.</summary>
internal sealed class StagedFolder(string folder) : IDisposable
{
    private readonly List<(string Name, FileStream Stream)> _files = [];

    public Stream Create(string name)
    {
        // The nearest folder that exists is on the same volume, so the move is atomic, and a failure leaves no empty folder.
        string aside = Path.GetFullPath(folder);
        while (!Directory.Exists(aside))
        {
            aside = File.Exists(aside) ? throw new IOException($"{aside}: this is a file, and results need a folder.")
                : Path.GetDirectoryName(aside) ?? throw new DirectoryNotFoundException($"{folder}: there is no such drive.");
        }

        try
        {
            _files.Add((name, File.Create(Path.Combine(aside, $".{name}.{Path.GetRandomFileName()}.partial"))));
            return _files[^1].Stream;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{folder}: results cannot be written there. Check the permissions and the free space of {aside}.", error);
        }
    }

    public void Commit()
    {
        _files.ForEach(file => file.Stream.Dispose());
        Directory.CreateDirectory(folder);
        _files.ForEach(file => File.Move(file.Stream.Name, Path.Combine(folder, file.Name), overwrite: true));
        _files.Clear();
    }

    public void Dispose()
    {
        foreach ((_, FileStream stream) in _files)
        {
            try
            {
                stream.Dispose();
            }
            catch (IOException)
            {
                // On a full disk the last flush fails too, and the file must still go.
            }

            File.Delete(stream.Name);
        }

        _files.Clear();
    }
}
