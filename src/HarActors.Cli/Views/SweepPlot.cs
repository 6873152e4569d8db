using System.Xml.Linq;
using HarActors.Cli.Output;
using HarActors.Recognition.Evaluating;

namespace HarActors.Cli.Views;

/// <summary>Accuracy against a swept value, with a line for each spec, as an SVG that needs nothing else.</summary>
internal sealed class SweepPlot
{
    private const double Width = 720, Left = 64, Right = 690, Top = 64, Bottom = 360, LegendTop = 428, LegendStep = 20;
    private const double LetterWidth = 7.5;
    private const string Ink = "#222", Faint = "#666";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>Okabe and Ito's, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    private readonly ScenarioScore[] _scores;
    private readonly SweepPoint[] _points;
    private readonly double _faultless, _lowest, _highest, _step;

    public SweepPlot(IEnumerable<ScenarioScore> scores, double faultlessAccuracy)
    {
        (_scores, _faultless) = ([.. scores.Where(score => score.Sweep is not null)], faultlessAccuracy);
        _points = [.. _scores.Select(score => score.Sweep!).Distinct().OrderBy(point => point.Amount)];
        double[] accuracies = [_faultless, .. _scores.Select(score => score.Accuracy)];
        _step = new double[] { 1, 2, 5, 10, 20 }.First(step => accuracies.Max() - accuracies.Min() <= 6 * step);
        _highest = Math.Min(100, (Math.Floor(accuracies.Max() / _step) + 1) * _step);
        _lowest = Math.Max(0, (Math.Ceiling(accuracies.Min() / _step) - 1) * _step);
    }

    public XElement Draw(string subtitle)
    {
        IGrouping<string, ScenarioScore>[] lines = [.. _scores.GroupBy(score => score.Spec)];
        double height = LegendTop + (lines.Length + 1) * LegendStep;
        string title = $"Accuracy against {_points[0].Name}";
        return Element(
            "svg",
            [("viewBox", $"0 0 {Width} {height}"), ("width", Width), ("height", height), ("role", "img"), ("font-family", "system-ui, sans-serif"), ("font-size", 13), ("fill", Ink)],
            new XElement(Svg + "title", title),
            Element("rect", [("width", Width), ("height", height), ("fill", "white")]),
            Text(Left, 26, title, ("font-size", 17), ("font-weight", 600)),
            Text(Left, 46, subtitle, ("fill", Faint)),
            AccuracyAxis(),
            SweptAxis(),
            Line(Left, Y(_faultless), Right, Y(_faultless), Faint, ("stroke-dasharray", "5 4")),
            lines.Select(Series),
            LegendEntry(lines.Length, $"no faults: {_faultless:0.0} %", Faint, ("stroke-dasharray", "5 4")));
    }

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Math.Round(number, 1) : attribute.Value)), content);

    private static XElement Text(double x, double y, string text, params (string, object)[] style) => Element("text", [("x", x), ("y", y), .. style], Wording.Printable(text));

    private static XElement Line(double x1, double y1, double x2, double y2, string colour, params (string, object)[] style) =>
        Element("line", [("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour), .. style]);

    private static XElement[] LegendEntry(int row, string text, string colour, params (string, object)[] style) =>
        [Line(Left, LegendTop + row * LegendStep - 4, Left + 24, LegendTop + row * LegendStep - 4, colour, style), Text(Left + 32, LegendTop + row * LegendStep, text)];

    private double X(SweepPoint point) =>
        Left + (Right - Left) * (_points.Length == 1 ? 0.5 : (point.Amount - _points[0].Amount) / (_points[^1].Amount - _points[0].Amount));

    private double Y(double accuracy) => Bottom - (Bottom - Top) * (accuracy - _lowest) / (_highest - _lowest);

    private IEnumerable<XElement> AccuracyAxis()
    {
        for (double accuracy = _lowest; accuracy <= _highest; accuracy += _step)
        {
            yield return Line(Left, Y(accuracy), Right, Y(accuracy), accuracy == _lowest ? Ink : "#e4e4e4");
            yield return Text(Left - 10, Y(accuracy) + 4, $"{accuracy}", ("text-anchor", "end"));
        }

        yield return Text(-(Top + Bottom) / 2, 22, "accuracy (%)", ("text-anchor", "middle"), ("transform", "rotate(-90)"));
    }

    private IEnumerable<XElement> SweptAxis()
    {
        double free = 0;
        foreach (SweepPoint point in _points)
        {
            yield return Line(X(point), Bottom, X(point), Bottom + 5, Ink);
            double reach = (point.Value.Length + 1) * LetterWidth / 2;
            if (X(point) - reach >= free)
            {
                free = X(point) + reach;
                yield return Text(X(point), Bottom + 20, point.Value, ("text-anchor", "middle"));
            }
        }

        yield return Text((Left + Right) / 2, Bottom + 42, _points[0].Name, ("text-anchor", "middle"));
    }

    private XElement Series(IGrouping<string, ScenarioScore> line, int index)
    {
        string colour = Colours[index % Colours.Length];
        (string, object)[] style = [("stroke-width", 2), ("stroke-dasharray", index < Colours.Length ? "none" : "2 3")];
        return Element(
            "g",
            [],
            Element("polyline", [("points", string.Join(' ', line.Select(score => $"{X(score.Sweep!):0.#},{Y(score.Accuracy):0.#}"))), ("fill", "none"), ("stroke", colour), .. style]),
            line.Select(score => Element(
                "circle", [("cx", X(score.Sweep!)), ("cy", Y(score.Accuracy)), ("r", 3.5), ("fill", colour)], new XElement(Svg + "title", Wording.Printable($"{score.Sweep!.Value}: {score.Accuracy:0.0} %")))),
            LegendEntry(index, line.Key, colour, style));
    }
}
