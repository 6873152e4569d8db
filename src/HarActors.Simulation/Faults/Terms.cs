using HarActors.Recordings;

namespace HarActors.Simulation.Faults;

/// <summary>The <c>name=value</c> terms of a clause. The first names the fault.</summary>
internal sealed class Terms
{
    private readonly OrderedDictionary<string, string?> _values = [];
    private readonly List<string> _asked = [];
    private readonly string _clause;
    private readonly Setting? _override;
    private string? _missing;

    public Terms(string clause, string terms, Setting? setting)
    {
        (_clause, _override) = (clause, setting);
        foreach (string[] term in terms.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(term => term.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            if (!_values.TryAdd(term[0].ToLowerInvariant(), term.ElementAtOrDefault(1)))
            {
                throw Error($"'{term[0]}' is given twice.");
            }
        }
    }

    public string Fault => _values.Keys.FirstOrDefault("");

    /// <summary>The number that the overriding setting stood for, if this clause has its name.</summary>
    public double? Overridden { get; private set; }

    public string? Text(string name)
    {
        _asked.Add(name);
        return !_values.TryGetValue(name, out string? value) ? null
            : name == _override?.Name ? _override.Value
            : value ?? (name == Fault ? null : "");
    }

    public double? Optional(string name, Quantity quantity)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        double number = quantity.Read(text) ?? throw Error($"'{name}' needs {quantity.Advice}{(text.Length > 0 ? $", not '{text}'" : "")}.");
        Overridden = name == _override?.Name ? number : Overridden;
        return number;
    }

    /// <summary>A missing one is reported by <see cref="Finish"/>, after any misspelling that would explain it.</summary>
    public double Required(string name, Quantity quantity)
    {
        double? number = Optional(name, quantity);
        _missing ??= number is null ? $"add {name}=VALUE, with {quantity.Advice}." : null;
        return number ?? double.NaN;
    }

    public void Finish(IEnumerable<string> faults)
    {
        if (_values.Keys.Skip(1).Except(_asked).FirstOrDefault() is { } unknown)
        {
            throw Error(faults.Contains(unknown) ? $"'{unknown}' is a fault of its own. Put it after a semicolon, with its sensors."
                : unknown == "seed" ? "the seed is for the whole spec. Put it after a semicolon."
                : unknown is [>= '0' and <= '9', ..] ? $"'{unknown}' has no name. Write decimals with a point, and settings as name=value."
                : $"'{Fault}' has no setting '{unknown}'. {Spelling.Suggest(unknown, _asked.Except([Fault]))}");
        }

        if (_missing is not null)
        {
            throw Error(_missing);
        }
    }

    public FormatException Error(string message) => new($"in '{_clause}', {message}");
}
