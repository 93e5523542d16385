using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Simplex.Crossover;

namespace ParallelLp.Driver.Distribution;

/// <summary>Lends the other ranks to crossover, whose blocks of pushes become jobs for them.</summary>
internal sealed class RankPushes(IdleRanks ranks, CancellationToken token) : IPushHelpers
{
    private enum Ending
    {
        Done,
        OverBudget,
        OutOfMemory,
    }

    public int Count => ranks.Count;

    public void Start(int helper, IEnumerable<PushProblem> problems, long budget)
    {
        var parcel = new Parcel().PutValue(budget);
        foreach (var (kind, matrix, lower, upper, start) in problems)
        {
            // The matrix goes with its spare room, in which the other rank puts the logicals.
            parcel.PutValue(kind).PutValue(matrix.Rows).Put(matrix.Start).Put(matrix.Index).Put(matrix.Value);
            Put(parcel.Put(lower).Put(upper), start);
        }
        ranks.Start(helper, MemoryMarshal.Cast<long, int>(parcel.ToArray()), Operation.Crossover);
    }

    public PushReport? Finish(int helper)
    {
        var message = Read(ranks.Finish(helper, token));
        var ending = message.TakeValue<Ending>();
        if (ending != Ending.Done)
            return ending == Ending.OverBudget ? null : throw new InsufficientMemoryException();
        var ((work, pivots), results) = (message.TakeValue<(long, long)>(), new List<PushState>());
        while (message.HasMore)
            results.Add(TakeState(message));
        return new PushReport(results, work, pivots);
    }

    private static ParcelReader Read(int[] message) => new(MemoryMarshal.Cast<int, long>(message).ToArray());

    private static void Put(Parcel parcel, PushState state) =>
        parcel.Put(state.Status).Put(state.Value).Put(state.ReducedCost);

    private static PushState TakeState(ParcelReader message) =>
        new(message.Take<BasisStatus>(), message.Take<double>(), message.Take<double>());

    /// <summary>Another rank's side. It survives a lack of memory, which costs only the basis.</summary>
    public sealed class Server : IJobServer
    {
        public int[] Answer(int[] jobs, CancellationToken token)
        {
            try
            {
                return Written(Push(Read(jobs), token));
            }
            catch (OutOfMemoryException)
            {
                return Written(new Parcel().PutValue(Ending.OutOfMemory));
            }
        }

        public void Dispose()
        {
        }

        private static int[] Written(Parcel parcel) => MemoryMarshal.Cast<long, int>(parcel.ToArray()).ToArray();

        private static Parcel Push(ParcelReader message, CancellationToken token)
        {
            long budget = message.TakeValue<long>();
            if (PushReport.Of(TakeProblems(message), budget, token) is not { } report)
                return new Parcel().PutValue(Ending.OverBudget);
            var parcel = new Parcel().PutValue(Ending.Done).PutValue((report.Work, report.Pivots));
            report.Results.ForEach(state => Put(parcel, state));
            return parcel;
        }

        private static IEnumerable<PushProblem> TakeProblems(ParcelReader message)
        {
            while (message.HasMore)
            {
                var (kind, matrix) = (message.TakeValue<PushKind>(), message.TakeMatrix());
                yield return new(kind, matrix, message.Take<double>(), message.Take<double>(), TakeState(message));
            }
        }
    }
}
