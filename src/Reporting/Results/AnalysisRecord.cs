using ParallelLp.Core.Models;
using ParallelLp.Ordering;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>An analysis, with the measures that only <c>plp analyse</c> has time for.</summary>
internal sealed class AnalysisRecord
{
    public AnalysisRecord(Rehearsal rehearsal, Model? whole, string layout, CancellationToken token)
    {
        var analysis = rehearsal.Analysis;
        (Rehearsal, Whole, Layout, Orderings) = (rehearsal, whole, layout, analysis.Orderings);
        if (analysis is not { Graph: { } graph, Elimination: { } elimination })
            return;

        var banded = Orderer.Order(graph, new() { Method = OrderingMethod.ReverseCuthillMcKee, Token = token });
        Orderings = [.. analysis.Orderings.UnionBy(banded.Candidates, candidate => candidate.Name)];
        Envelope = FillMeasures.Envelope(graph, banded.Best!.Order);
        DenseWindow = FillMeasures.DenseWindow(elimination);
    }

    public Rehearsal Rehearsal { get; }

    public ModelHeader Header => Rehearsal.Model;

    /// <summary>Null if the model stayed on the ranks.</summary>
    public Model? Whole { get; }

    public Analysis Analysis => Rehearsal.Analysis;

    /// <summary>False for a factor by domains, since those two measures need its whole graph.</summary>
    public bool HasEnvelopeAndWindow => Analysis is not { Symbolic.IsOutline: true };

    /// <summary>The ranks, threads and kernels, in words.</summary>
    public string Layout { get; }

    /// <summary>Those that were tried, and reverse Cuthill-McKee beside them.</summary>
    public IReadOnlyList<OrderingCandidate> Orderings { get; }

    /// <summary>The entries that a profile solver would store under reverse Cuthill-McKee.</summary>
    public long Envelope { get; }

    /// <summary>The order of the full triangle at the end of L.</summary>
    public int DenseWindow { get; }

    public (string Name, double Seconds)[] Phases() =>
    [
        ("read", Rehearsal.Reading.Seconds),
        ("presolve", Analysis.PresolveSeconds),
        ("analyse", Analysis.AnalyseSeconds),
    ];

    public (string Term, string Value)[] Shape()
    {
        var factor = ("Nonzeros in L", Units.Count(Analysis.Factor.Nonzeros));
        return HasEnvelopeAndWindow
            ? [factor, ("RCM envelope", Units.Count(Envelope)), ("Dense window", Units.Count(DenseWindow))]
            : [factor, ("Domains", Units.Count(Analysis.Domains))];
    }
}
