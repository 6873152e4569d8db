namespace HarActors.Recognition.Training;

/// <summary>Draws items at random, each as often as its weight says.</summary>
internal sealed class Lottery<T>
{
    private readonly T[] _items;
    private readonly double[] _cumulative;

    public Lottery(T[] items, Func<T, double> weightOf)
    {
        double total = 0;
        (_items, _cumulative) = (items, [.. items.Select(item => total += weightOf(item))]);
    }

    public bool IsEmpty => _items.Length == 0;

    public T Draw(Random random) => _items[Array.BinarySearch(_cumulative, random.NextDouble() * _cumulative[^1]) is var found && found >= 0 ? found : ~found];
}
