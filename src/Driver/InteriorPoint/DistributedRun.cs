using System.Runtime.CompilerServices;
using ParallelLp.Core.Memory;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Distribution;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>
/// Rank 0's side of the interior-point runs: it makes requests of all ranks. If they have no parts yet,
/// it first builds those from the whole problem and sends them.
/// </summary>
internal sealed class DistributedRun : IDisposable
{
    /// <summary>The other ranks' parts of so many nonzeros are worth a full collection on rank 0.</summary>
    private const int NonzerosWorthReturning = 2_000_000;

    private readonly Coordinator coordinator;
    private readonly bool leavesGarbage;

    /// <exception cref="SolverException">A rank's part would not fit. Nothing has then been sent.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public DistributedRun(AnalysedProblem problem, MethodSettings settings, SolveContext context)
    {
        using var timing = context.Statistics.Time(TimedPhase.Analyse);
        var (options, analysis) = (context.Options, problem.Analysis);
        var map = Map(problem, context);
        var splitter = new ProblemSplitter(problem.Form, problem.System, VectorBlocks.Of(problem.System, map));
        var parts = splitter.Split(context.Team, withHeldColumns: settings.CgBudget is not null);

        leavesGarbage = map.ActiveRanks > 1 && problem.Form.Nonzeros >= NonzerosWorthReturning;
        coordinator = new Coordinator(context.Group, map.ActiveRanks, CommandKind.LoadProgram, options.Threads);
        for (int rank = 1; rank < map.ActiveRanks; rank++)
            parts[rank].Put(coordinator.StreamTo(rank).PutValue(settings));
        (IFactor, IDisposable?) factor = options.CustomLinearSolver is { } custom
            ? (new UserFactor(custom, problem.System.Factored, analysis.Graph!, splitter.Homes(), context), null)
            : Distribute(map, splitter.Homes(), context);
        Own = new RankMethod(settings, parts[0], factor, splitter.Layout.EntryMap, coordinator.Ranks, context.Team);
        coordinator.End();
        coordinator.Ranks.Token = context.Token;
    }

    /// <summary>For ranks that have built their own parts. The crew keeps those, and frees them.</summary>
    public DistributedRun(Crew crew, RankMethod own, CancellationToken token)
    {
        (coordinator, Own) = (crew.Coordinator, own);
        coordinator.Ranks.Token = token;
    }

    /// <summary>Rank 0's part, whose scalars are those of all ranks.</summary>
    public RankMethod Own { get; }

    /// <summary>
    /// Once the caller has dropped the analysis, gives the system back what rank 0 built for the others.
    /// </summary>
    public void ReturnGarbage()
    {
        if (leavesGarbage)
            Heap.MakeRoom(factorFlops: double.PositiveInfinity);
    }

    public void Ask(Request request)
    {
        coordinator.Begin((int)request);
        Own.Execute((int)request);
        coordinator.End();
    }

    public void StartNear(KktVector guess)
    {
        coordinator.Begin((int)Request.StartNear);
        Own.StartNear(guess);
        coordinator.End();
    }

    public KktVector Gather(Request request)
    {
        coordinator.Begin((int)request);
        var whole = Own.Gather(request);
        coordinator.End();
        return whole;
    }

    public void Transfer(Request request, Archive archive)
    {
        coordinator.Begin((int)request);
        var shared = Own.Transfer(request, archive);
        coordinator.End();
        shared.ThrowIfFailed();
    }

    public void Dispose()
    {
        coordinator.Dispose();
        Own.Dispose();
    }

    /// <summary>A user's linear solver needs the whole matrix, so rank 0 then works alone.</summary>
    private static RankMap Map(AnalysedProblem problem, SolveContext context)
    {
        var (options, analysis, ranks) = (context.Options, problem.Analysis, context.Group.Size);
        context.Statistics.Factor ??= analysis.Factor;
        if (options.CustomLinearSolver is not null)
            return new RankMap(analysis.Symbolic!, 1);

        var map = new RankMap(analysis.Symbolic!, ranks);
        MemoryCheck.Require(map, context.Group, options.MemoryLimit, analysis.Method.Memory);
        context.Statistics.Loads ??= map.Loads;
        if (map.ActiveRanks < ranks)
        {
            context.Observer.Noted(
                $"Iterating on {map.ActiveRanks} of the {ranks} ranks: the problem is too small to repay the messages "
                + "of more.");
        }
        return map;
    }

    private (IFactor, IDisposable?) Distribute(RankMap map, VectorHomes homes, SolveContext context)
    {
        var (part, routes) = PartBuilder.Send(map, homes, context.Team, coordinator.StreamTo);
        var factor = RankFactor.Create(part, routes, coordinator.Ranks, context.Team);
        return (new DistributedFactor(factor, context.Statistics), factor);
    }
}
