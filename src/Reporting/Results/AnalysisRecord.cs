using ParallelLp.Ordering;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>An analysis, with the measures that only <c>plp analyse</c> has time for.</summary>
internal sealed class AnalysisRecord
{
    private readonly double readSeconds;

    public AnalysisRecord(Model model, Analysis analysis, string layout, double readSeconds, CancellationToken token)
    {
        (Model, Analysis, Layout, Orderings) = (model, analysis, layout, analysis.Orderings);
        this.readSeconds = readSeconds;
        if (analysis is not { Graph: { } graph, Elimination: { } elimination })
            return;

        var banded = Orderer.Order(graph, new() { Method = OrderingMethod.ReverseCuthillMcKee, Token = token });
        Orderings = [.. analysis.Orderings.UnionBy(banded.Candidates, candidate => candidate.Name)];
        Envelope = FillMeasures.Envelope(graph, banded.Best!.Order);
        DenseWindow = FillMeasures.DenseWindow(elimination);
    }

    public Model Model { get; }

    public Analysis Analysis { get; }

    /// <summary>The ranks, threads and kernels, in words.</summary>
    public string Layout { get; }

    /// <summary>Those that were tried, and reverse Cuthill-McKee beside them.</summary>
    public IReadOnlyList<OrderingCandidate> Orderings { get; }

    /// <summary>The entries that a profile solver would store under reverse Cuthill-McKee.</summary>
    public long Envelope { get; }

    /// <summary>The order of the full triangle at the end of L.</summary>
    public int DenseWindow { get; }

    public (string Name, double Seconds)[] Phases() =>
        [("read", readSeconds), ("presolve", Analysis.PresolveSeconds), ("analyse", Analysis.AnalyseSeconds)];

    public (string Term, string Value)[] Shape() =>
    [
        ("Nonzeros in L", Units.Count(Analysis.Factor.Nonzeros)),
        ("RCM envelope", Units.Count(Envelope)),
        ("Dense window", Units.Count(DenseWindow)),
    ];
}
