using ParallelLp.Core.Models;
using ParallelLp.Domains.Split;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests.InteriorPoint;

/// <summary>
/// Makes a <see cref="Run"/> on a program that is cut into domains, and gathers what is offered to it.
/// </summary>
internal sealed class DomainRun(Run run, Crew crew) : ISplitJudge
{
    private static readonly Collective<(LinearProgram?, SerialCut?), SplitProgram> Spread = new(
        "spread", Operation.Cut, (rank, whole) => rank.Keep(SerialCut.Spread(rank.Ranks, whole.Item1, whole.Item2)));

    private static readonly Collective<bool, Point> Gather = new("gather", Operation.Gather, (rank, _) =>
        new Gathering(rank.Ranks, rank.Kept<SplitProgram>()).Gather(rank.Kept<SplitPoint>()));

    public double Tolerance => run.Tolerance;

    public bool IsSatisfied => run.IsSatisfied;

    /// <summary>
    /// Runs of rows make the domains, and every so many lines are links. So are the columns that would join domains.
    /// </summary>
    public static SerialCut Cut(LinearProgram program, int domains, int linkEvery)
    {
        int DomainAt(int line, int lines) => (line + 1) % linkEvery == 0 ? -1 : (int)((long)line * domains / lines);
        int[] ofRow = [.. Enumerable.Range(0, program.Rows).Select(i => DomainAt(i, program.Rows))];
        int OfColumn(int j) =>
            program.Matrix.Indices(j).ToArray().Select(i => ofRow[i]).Where(at => at >= 0).Distinct().ToArray() switch
            {
                [] => DomainAt(j, program.Columns),
                [int only] => (j + 1) % linkEvery == 0 ? -1 : only,
                _ => -1,
            };
        return new SerialCut(ofRow, [.. Enumerable.Range(0, program.Columns).Select(OfColumn)], domains);
    }

    /// <summary>Returns false if the analysis by domains declines.</summary>
    public static bool Solve(Run run, SerialCut cut, int ranks, CancellationToken token = default)
    {
        bool isPrepared = false;
        var services = RankProgram.Services with { Collectives = [.. PreparedDomains.Steps, Spread, Gather] };
        MemoryTransport.Run(ranks, transport =>
        {
            using var group = new ProcessGroup(transport);
            if (group.Rank == 0)
                isPrepared = Lead(run, cut, group, token);
            else
                Assert.Equal(0, group.Serve(services));
            group.Stop(0);
            Assert.Equal(0, ((MemoryTransport)transport).OpenTransfers);
        });
        return isPrepared;
    }

    public void Offer(double gap) => run.Offer(crew.Run(Gather, true, CancellationToken.None), gap);

    public void OfferGrown() => run.OfferGrown(crew.Run(Gather, true, CancellationToken.None));

    private static bool Lead(Run run, SerialCut cut, ProcessGroup group, CancellationToken token)
    {
        var options = run.Options with { Grain = FineGrain.Value };
        using var crew = new Crew(group, options.Threads ?? 1);
        var context = new SolveContext(options, group, crew.Own.Team, run, run.Statistics, token);
        crew.Run(Spread, (run.Program, cut), CancellationToken.None);
        try
        {
            using var prepared = PreparedDomains.TryPrepare(crew, new Analysis(), context, needsFingerprint: true);
            prepared?.Run(run.Kind, new DomainRun(run, crew), run);
            return prepared is not null;
        }
        catch (OperationCanceledException)
        {
            run.Notes.Add("cancelled");
        }
        catch (SolverException fault)
        {
            run.Notes.Add(fault.Message);
        }
        return false;
    }
}
