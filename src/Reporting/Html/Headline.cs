using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>How a result is announced, in the report and on the page alike.</summary>
/// <param name="Word">The status, as the JSON result spells it.</param>
/// <param name="Sense">"min" or "max".</param>
/// <param name="Value">The objective at the point, if there is one.</param>
/// <param name="IsRelaxed">Whether integer variables were solved as continuous.</param>
internal sealed record Headline(string Word, string Sense, double? Value, bool IsRelaxed)
{
    public string Status => (IsRelaxed ? "relaxation: " : "") + Word.Replace('_', ' ');

    /// <summary>The style sheet's class for its colour. The optimum of a relaxation leaves the question open.</summary>
    public string Tone => Word switch
    {
        "optimal" when !IsRelaxed => "good",
        "infeasible" or "unbounded" => "bad",
        _ => "open",
    };

    /// <summary>An unbounded model's point only shows that it is feasible, so its objective means nothing.</summary>
    public string Objective => Word != "unbounded" ? Units.Objective(Value) : Sense == "max" ? "+∞" : "−∞";

    public (string Term, string Value) ObjectiveFact => ($"Objective ({Sense})", Objective);
}
