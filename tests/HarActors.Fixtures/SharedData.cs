using Xunit;

namespace HarActors.Fixtures;

/// <summary>The public recordings in <c>../shared</c>, which are no part of the repository.</summary>
internal static class SharedData
{
    /// <summary>Skips the test, which must be a <c>SkippableFact</c>, where the file or folder is not there.</summary>
    /// <param name="relative">Such as <c>data/hugadb/subject-01/run-00</c>.</param>
    public static string Require(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Repository.Root, "..", "shared", relative));
        Skip.IfNot(Path.Exists(path), $"This test needs real data, and ../shared/{relative} is not there.");
        return path;
    }
}
