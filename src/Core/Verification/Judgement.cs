namespace ParallelLp.Core.Verification;

/// <summary>What the <see cref="Checker"/> found. One that holds is the proof of a status.</summary>
/// <param name="Evidence">What it judged.</param>
/// <param name="Findings">Each condition that this kind of evidence must meet.</param>
/// <param name="Point">The evidence's point as measured, if it has one. That of a ray has duals of zero.</param>
internal sealed record Judgement(Evidence Evidence, Finding[] Findings, MeasuredPoint? Point = null)
{
    public bool Holds => Array.TrueForAll(Findings, finding => finding.Holds);
}
