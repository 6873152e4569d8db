using System.Xml.Linq;

namespace HarActors.Actors.Tests;

public class LayeringTests
{
    /// <summary>A project may use only those before it.</summary>
    private static readonly string[] Layers =
        [.. new[] { "Signals", "Learning", "Vision", "Recordings", "Recognition", "Actors", "Simulation", "Server", "Cli" }.Select(name => $"HarActors.{name}")];

    private static readonly Dictionary<string, XDocument> Projects = Directory
        .GetDirectories(Path.Combine(Repository.Root, "src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), XDocument.Load);

    [Fact]
    public void Project_references_point_only_to_earlier_layers()
    {
        Assert.NotEmpty(References("HarActors.Actors", "ProjectReference"));
        Assert.All(Projects.Keys, project =>
        {
            Assert.Contains(project, Layers);
            Assert.All(References(project, "ProjectReference"), path => Assert.Contains(Path.GetFileNameWithoutExtension(path), Before(project)));
        });
    }

    [Fact]
    public void Nothing_before_the_actors_knows_Akka()
    {
        static bool KnowsAkka(string project) => References(project, "PackageReference").Any(package => package.StartsWith("Akka", StringComparison.OrdinalIgnoreCase));

        Assert.True(KnowsAkka("HarActors.Actors"));
        Assert.DoesNotContain(Before("HarActors.Actors").Intersect(Projects.Keys), KnowsAkka);
    }

    private static IEnumerable<string> Before(string project) => Layers.TakeWhile(layer => layer != project);

    private static IEnumerable<string> References(string project, string kind) =>
        Projects[project].Descendants(kind).Attributes("Include").SelectMany(include => include.Value.Replace('\\', '/').Split(';'));
}
