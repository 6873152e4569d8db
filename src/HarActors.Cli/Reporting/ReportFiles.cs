using HarActors.Recognition.Results;

namespace HarActors.Cli.Reporting;

/// <summary>The page and its tables. They appear together or not at all, and a folder that cannot take them fails before any work.</summary>
internal sealed class ReportFiles : IDisposable
{
    private readonly StagedFolder _folder;
    private readonly Stream _page;
    private readonly string _stem;

    public ReportFiles(string page, string input)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(page))!;
        _stem = Path.GetFileNameWithoutExtension(page);
        if (CsvReport.All.Select(table => Path.Combine(folder, $"{_stem}.{table.Name}.csv")).FirstOrDefault(path => path == Path.GetFullPath(input) || Directory.Exists(path)) is { } taken)
        {
            throw new IOException($"{taken}: a table of the report would replace this. Give the report another name.");
        }

        _folder = new StagedFolder(folder);
        _page = _folder.Create(Path.GetFileName(page));
    }

    /// <param name="problems">Why some recordings are left out.</param>
    public void Commit(Person[] people, IReadOnlyList<string> problems)
    {
        using (var writer = new StreamWriter(_page, leaveOpen: true))
        {
            ReportPage.Write(writer, people, problems);
        }

        foreach (CsvReport table in CsvReport.All)
        {
            using var writer = new StreamWriter(_folder.Create($"{_stem}.{table.Name}.csv"), leaveOpen: true);
            table.Write(writer, people);
        }

        _folder.Commit();
    }

    public void Dispose() => _folder.Dispose();
}
