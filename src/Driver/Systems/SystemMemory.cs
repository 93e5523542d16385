using System.IO.Hashing;
using System.Runtime.InteropServices;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Systems;

/// <summary>
/// The last choice of a system and its ordering. A choice depends on the pattern and the options alone, so where those
/// are the same again, it is what a new search would find, and the solve has the same bits.
/// </summary>
internal sealed class SystemMemory
{
    private Choice? last;

    public (OrderedSystem System, IReadOnlyList<SystemCandidate> Considered) Choose(
        Constraints constraints, SolverOptions options, OrderingRequest request)
    {
        var candidates = Candidates.For(constraints, options);
        var question = new Question(
            HashOfPattern(constraints), constraints.Matrix.Rows, constraints.Bounded, options.Ordering,
            options.System, options.DenseColumns, options.LinearSolver, options.CustomOrdering,
            options.CustomLinearSolver);
        if (last?.Question == question)
        {
            var candidate = candidates[last.Candidate];
            var graph = FormGraph.Build(candidate.Factored, Array.MaxLength, request.Team)!;
            return (new OrderedSystem(candidate, graph, last.Ordering), last.Considered);
        }

        var chooser = new SystemChooser(request);
        var chosen = chooser.Choose(candidates);
        last = new Choice(question, candidates.IndexOf(chosen.Candidate), chosen.Ordering, chooser.Considered);
        return (chosen, chooser.Considered);
    }

    private static UInt128 HashOfPattern(Constraints constraints)
    {
        var (matrix, hash) = (constraints.Matrix, new XxHash128());
        Append(matrix.Start);
        Append(matrix.Index.AsSpan(0, matrix.Nonzeros));
        return hash.GetCurrentHashAsUInt128();

        // In pieces, because a span of bytes ends at 2 GiB.
        void Append(ReadOnlySpan<int> items)
        {
            for (int piece; (piece = Math.Min(items.Length, 1 << 24)) > 0; items = items[piece..])
                hash.Append(MemoryMarshal.AsBytes(items[..piece]));
        }
    }

    /// <summary>All that a choice depends on.</summary>
    private sealed record Question(
        UInt128 Pattern, int Rows, int BoundedColumns, OrderingMethod Ordering, NewtonSystem System,
        DenseColumns DenseColumns, LinearSolver LinearSolver, IOrdering? CustomOrdering, ILinearSolver? CustomSolver);

    /// <summary>It holds no matrix and no graph, whose memory the factor needs.</summary>
    private sealed record Choice(
        Question Question, int Candidate, OrderingOutcome Ordering, IReadOnlyList<SystemCandidate> Considered);
}
