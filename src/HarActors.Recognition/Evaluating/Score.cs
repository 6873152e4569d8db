using HarActors.Learning.Bayes;
using HarActors.Recognition.Models;

namespace HarActors.Recognition.Evaluating;

/// <summary>How often the answers that were given with a confidence in some range were right. All but the seconds are percentages.</summary>
internal sealed record ConfidenceBin(double From, double To, double Seconds, double Confidence, double Accuracy);

/// <param name="ExpectedError">The mean distance between confidence and accuracy, in points.</param>
internal sealed record ConfidenceCalibration(double ExpectedError, ConfidenceBin[] Bins);

/// <summary>The figures of an evaluation, in percent, to one decimal.</summary>
/// <param name="Confusion">Seconds, by truth and then by answer.</param>
internal sealed record Score(
    double Accuracy,
    double MacroF1,
    double Seconds,
    IReadOnlyDictionary<string, double> Recall,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Confusion,
    ConfidenceCalibration Calibration)
{
    public static Score From(IReadOnlyDictionary<(string Truth, string Answer), double> seconds, JudgedClaim[] claims)
    {
        string[] classes = [.. Activity.InOrder(seconds.Keys.Select(key => key.Truth))];
        string[] answers = [.. classes.Union(Activity.InOrder(seconds.Keys.Select(key => key.Answer)))];
        double Hits(string name) => seconds.GetValueOrDefault((name, name));
        double Labelled(string name) => seconds.Where(cell => cell.Key.Truth == name).Sum(cell => cell.Value);
        double Answered(string name) => seconds.Where(cell => cell.Key.Answer == name).Sum(cell => cell.Value);
        double total = classes.Sum(Labelled);
        return new Score(
            Percent(classes.Sum(Hits) / total),
            Percent(classes.Average(name => 2 * Hits(name) / (Labelled(name) + Answered(name)))),
            Math.Round(total, 1),
            classes.ToDictionary(name => name, name => Percent(Hits(name) / Labelled(name))),
            classes.ToDictionary(truth => truth, IReadOnlyDictionary<string, double> (truth) => answers.ToDictionary(answer => answer, answer => seconds.GetValueOrDefault((truth, answer)))),
            Calibrate(claims));
    }

    private static double Percent(double share) => Math.Round(100 * share, 1);

    private static ConfidenceCalibration Calibrate(JudgedClaim[] claims)
    {
        ConfidenceBin[] bins =
        [
            .. from claim in claims
               group claim by Math.Min(9, (int)(claim.Confidence * 10)) into bin
               let judged = bin.Sum(claim => claim.Judged)
               select new ConfidenceBin(10 * bin.Key, 10 * bin.Key + 10, Math.Round(judged, 1),
                   Percent(bin.Sum(claim => claim.Confidence * claim.Judged) / judged), Percent(bin.Sum(claim => claim.Right) / judged)),
        ];
        double error = bins.Length == 0 ? 0 : bins.Sum(bin => bin.Seconds * Math.Abs(bin.Confidence - bin.Accuracy)) / bins.Sum(bin => bin.Seconds);
        return new ConfidenceCalibration(Math.Round(error, 1), bins);
    }
}
