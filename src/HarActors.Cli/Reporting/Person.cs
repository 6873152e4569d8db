using HarActors.Recognition.Alerts;
using HarActors.Recognition.Results;
using HarActors.Recognition.Totals;

namespace HarActors.Cli.Reporting;

/// <summary>What came of one recording.</summary>
internal sealed record Source(Diary Diary, Summary Summary)
{
    public static string Elapsed(double seconds) => $"{(seconds < 0 ? "-" : "")}{(long)Math.Abs(seconds) / 3600}:{(long)Math.Abs(seconds) / 60 % 60:00}:{(long)Math.Abs(seconds) % 60:00}";

    public string When(double seconds) => Diary.Clock is { } clock ? $"{clock.At(seconds):ddd d MMM yyyy, HH:mm}" : $"{Elapsed(seconds - Summary.Start)} into {Diary.Name}";
}

internal sealed record Incident(Source Source, Alert Alert)
{
    public DateTimeOffset? Raised => Source.Diary.Clock?.At(Alert.Raised);
}

/// <summary>All that the report says of one subject.</summary>
internal sealed record Person(string Name, Source[] Sources, Day[] Days)
{
    public Period[] Periods { get; } = Period.Of([Days]);

    public Departure[] Departures { get; } = Departure.Among(Days);

    public Incident[] Alerts { get; } = [.. Sources.SelectMany(source => source.Summary.Alerts, (source, alert) => new Incident(source, alert))];

    public Total Total => Periods[^1].Total;

    /// <param name="reject">Is told of each recording that overlaps an earlier one of the same subject.</param>
    public static Person[] From(IEnumerable<Source> sources, Action<Exception> reject) =>
        [.. sources.GroupBy(source => source.Summary.Subject).OrderBy(own => own.Key, StringComparer.Ordinal).Select(own => From(own.Key, own, reject))];

    private static Person From(string name, IEnumerable<Source> sources, Action<Exception> reject)
    {
        var history = new History(name);
        List<Source> used = [];
        foreach (Source source in sources.OrderBy(source => source.Diary.Clock?.At(source.Summary.Start) ?? DateTimeOffset.MaxValue))
        {
            try
            {
                history.Add(source.Diary);
                used.Add(source);
            }
            catch (InvalidDataException error)
            {
                reject(error);
            }
        }

        return new Person(name, [.. used], history.Days);
    }
}
