using ParallelLp.Core.Scaling;
using ParallelLp.Domains.Split;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Systems;
using ParallelLp.Ordering.Requests;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Driver.Views;

/// <summary>The system that one domain of a fixed sample would choose for itself.</summary>
/// <param name="System">What is eliminated beforehand.</param>
/// <param name="Longest">The longest line that it has shown to be worth eliminating.</param>
/// <param name="Weight">Its nonzeros.</param>
internal readonly record struct SystemVote(NewtonSystem System, int Longest, long Weight)
{
    private const int DomainsPerVote = 24, MostVotes = 7;

    /// <summary>
    /// The system that most of the sample's nonzeros vote for. All ranks call it together, and all get null if a domain
    /// is too dense for any.
    /// </summary>
    public static SystemVote? Take(RankScope rank, SplitProgram program, SolverOptions options)
    {
        int count = Math.Clamp(program.Domains / DomainsPerVote, 1, MostVotes);
        int first = program.FirstDomain[rank.Ranks.Rank];
        Domain[] voters =
        [
            .. Enumerable.Range(0, count).Select(k => (int)((2L * k + 1) * program.Domains / (2 * count)) - first)
                .Where(domain => domain >= 0 && domain < program.Own.Length).Select(domain => program.Own[domain]),
        ];
        var votes = rank.Ranks.AllGather(rank.Map(voters.Length, k => Of(voters[k], options)));
        if (votes.Length == 0 || votes.Any(vote => vote.System == NewtonSystem.Auto))
            return null;
        return votes.GroupBy(vote => vote.System).MaxBy(party => party.Sum(vote => vote.Weight))!
            .MaxBy(vote => vote.Longest);
    }

    private static SystemVote Of(Domain domain, SolverOptions options)
    {
        var (form, matrix) = StandardFormBuilder.Build(domain.Program, Scales.None(domain.Program), fingerprint: false);
        var shared = new SharedLines(
            [.. Enumerable.Range(0, form.Rows).Select(i => i >= domain.OwnRows)],
            Array.ConvertAll(form.Source, j => j >= domain.OwnColumns),
            Communicator.Alone());
        var candidates = Candidates.For(new Constraints(matrix, form.Bounded) { Shared = shared }, options);
        try
        {
            var chosen = matrix.Nonzeros == 0
                ? candidates[0]
                : new SystemChooser(new OrderingRequest()).Choose(candidates).Candidate;

            // Another domain may have dense lines where this one has none.
            int dense = Candidates.DenseLength(chosen.System == NewtonSystem.Transposed ? matrix.Transposed : matrix);
            return new SystemVote(chosen.System, Math.Max(dense, chosen.LargestClique), matrix.Nonzeros);
        }
        catch (SolverException fault) when (fault.Kind == FaultKind.Memory)
        {
            return new SystemVote(NewtonSystem.Auto, 0, 0);
        }
    }
}
