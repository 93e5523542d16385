using CsCheck;
using ParallelLp.Core.Certificates;
using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Simplex.Exact;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Exact;

/// <summary>
/// Exact solves against the tests' own rational simplex method, and against the certificate's checker.
/// </summary>
public class ExactSolverTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    public static TheoryData<string> Families => [.. IllConditioned.Families, .. Deceptive.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void Any_start_leads_to_the_exact_answer(string family) => Seeds.Holds(6, seed =>
    {
        var program =
            Deceptive.Families.Contains(family) ? Deceptive.Of(family, seed) : IllConditioned.Of(family, seed);
        var (expected, form, start) = (RationalSimplex.Solve(program), FormOf(program), RandomBasis(program, seed));
        AssertProves(expected, form, new ExactSolver(form).Solve(null, isNearlyOptimal: false));
        AssertProves(expected, form, new ExactSolver(form).Solve(start, isNearlyOptimal: true));
        AssertProves(expected, form, InFractionsAlone(form, start));
    });

    [Fact]
    public void Degenerate_programs_of_each_status_are_solved_in_fractions_alone() => Seeds.Holds(15, seed =>
    {
        foreach (var program in (LinearProgram[])
            [PlantedLp.Optimal(seed, 12, 18).Program, PlantedLp.Infeasible(seed, 12, 18),
                PlantedLp.Unbounded(seed, 12, 18)])
        {
            var form = FormOf(program);
            AssertProves(RationalSimplex.Solve(program), form, InFractionsAlone(form, RandomBasis(program, seed)));
        }
    });

    [Fact]
    public void Numbers_beyond_the_range_of_doubles_keep_their_signs()
    {
        // The last of five values, each 1e-200 of the one before, is 1e-1000. It may not be zero.
        var draft = new ProgramDraft();
        int value = draft.Column(lower: 1);
        for (int step = 0; step < 5; step++)
        {
            int next = draft.Column(upper: step == 4 ? 0 : Inf);
            draft.Row([(next, 1), (value, -1e-200)], lower: 0);
            value = next;
        }
        var form = FormOf(draft.ToProgram());
        AssertProves(new(ExactStatus.Infeasible), form, new ExactSolver(form).Solve(null, isNearlyOptimal: false));
    }

    [Fact]
    public void Two_threads_give_the_same_numbers_and_count_the_same_work()
    {
        var program = ExactProgram.OfDoubles(PlantedLp.Optimal(3, 400, 600).Program);
        using var team = new ThreadTeam(2);
        (long, string) Run(ThreadTeam threads)
        {
            var form = new ExactForm(program, new WorkMeter(), threads);
            var certificate = ExactCertificates.Of(new ExactSolver(form).Solve(null, isNearlyOptimal: false));
            return (form.Meter.Spent, string.Join(' ', certificate.Value!.Select(CertificateWriter.Text)));
        }

        Assert.Equal(Run(ThreadTeam.Serial), Run(team));
    }

    [Fact]
    public void A_budget_or_a_cancellation_ends_the_solve()
    {
        var program = Deceptive.Of("Ruin", 1);
        void Solve(WorkMeter meter) =>
            InFractionsAlone(FormOf(program) with { Meter = meter }, RandomBasis(program, 1));
        Assert.Throws<OverBudgetException>(() => Solve(new WorkMeter { Budget = 1000 }));
        Assert.Throws<OperationCanceledException>(() => Solve(new WorkMeter(new CancellationToken(canceled: true))));
    }

    [Theory]
    [InlineData(3e-9, true)]
    [InlineData(1.9e-7, true)]
    [InlineData(2.1e-7, false)]
    public void Rows_are_widened_by_the_least_that_will_do(double gap, bool isMet)
    {
        var form = FormOf(Of([1, 1], [[1, 1], [1, 1], [1, 0]], [-Inf, 1 + gap, 0], [1, Inf, 5]));
        var proof = (ExactResult.Infeasible)new ExactSolver(form).Solve(null, isNearlyOptimal: false);
        var widening = new LeastWidening(form, 1e-7);
        Assert.Equal(isMet, widening.Solve(proof) is ExactResult.Optimal);
        Assert.Equal(isMet ? [0.5, 0.5, 0] : [0, 0, 0], widening.Weights);
        Assert.Equal(isMet ? gap / 2 : 0, widening.Width, gap / 1000);
    }

    private static ExactForm FormOf(LinearProgram program) =>
        new(ExactProgram.OfDoubles(program), new WorkMeter { Budget = 2_000_000_000 }, ThreadTeam.Serial);

    /// <summary>It is singular, and has the wrong number of basic variables, as often as not.</summary>
    private static Basis RandomBasis(LinearProgram program, int seed)
    {
        var random = new Random(seed);
        BasisStatus[] Statuses(int count) => [.. Enumerable.Range(0, count).Select(_ => (BasisStatus)random.Next(4))];
        return Basis.Of(Statuses(program.Columns), Statuses(program.Rows));
    }

    private static ExactResult InFractionsAlone(ExactForm form, Basis start) => new ExactSimplex(form).Run(
        new ExactBasicSolution(new ExactBasis(form, [.. start.Columns, .. start.Rows]), ExactCosts.Of(form.Program)));

    private static void AssertProves(ExactAnswer expected, ExactForm form, ExactResult result)
    {
        var certificate = ExactCertificates.Of(result);
        Assert.Equal(expected.Status.ToString(), certificate.Status, ignoreCase: true);
        var checker = new CertificateChecker(form.Program, 1, variable => $"{variable}")
        {
            MostBits = HadamardBound.MostBits(form.Program),
        };
        Assert.Null(checker.Objection(certificate, ThreadTeam.Serial));
        if (expected.Optimum is { Objective: var objective })
        {
            var found = certificate.Objective!.Value.InLowestTerms();
            Assert.Equal((objective.Numerator, objective.Denominator), (found.Numerator, found.Denominator));
        }
    }
}
