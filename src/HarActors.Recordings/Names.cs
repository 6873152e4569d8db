using System.Text.Json;

namespace HarActors.Recordings;

/// <summary>The members of an enum as files and options spell them: in lower case, with hyphens.</summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Of);

    /// <param name="where">Starts the message, such as "home.conf, sensor 'belt'".</param>
    public static T Parse<T>(string name, string where)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        string what = JsonNamingPolicy.KebabCaseLower.ConvertName(typeof(T).Name).Replace('-', ' ');
        throw new InvalidDataException($"{where}: '{name}' is not a known {what}. {Spelling.Suggest(name, All<T>())}");
    }
}
