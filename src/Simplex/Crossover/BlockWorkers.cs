using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Deals the blocks of a face out to this process's threads and to other processes. Who takes a block changes neither
/// its result nor its counted work.
/// </summary>
internal sealed record BlockWorkers(ThreadTeam Team, IPushHelpers? Helpers = null)
{
    /// <summary>A block of so many lines takes enough memory to be worth reusing that of the one before it.</summary>
    private const int LargeBlock = 100_000;

    /// <summary>Another process may have far less memory. It gets no large block, and so many lines in all.</summary>
    private const int MostLinesToSend = 500_000;

    /// <summary>Blocks of fewer lines in all are done sooner than they are sent.</summary>
    private const int FewestLinesToSend = 10_000;

    /// <summary>Copying a block out and back takes about this share of the time of its pushes.</summary>
    private const double CopyingShare = 0.25;

    public void Push(IEnumerable<FaceBlock> blocks, WorkMeter meter)
    {
        var (own, lent) = Deal([.. blocks.OrderByDescending(block => block.Size)], mayLend: !meter.TakesTurns);
        for (int helper = 0; helper < lent.Length; helper++)
            Helpers!.Start(helper, lent[helper].Select(block => block.Extract()), meter.Branch().Budget);
        meter.Share(Team, own.Count, (index, branch) => Push(own[index], branch), () => Collect(lent));
    }

    private static void Push(FaceBlock block, WorkMeter meter)
    {
        if (block.Size >= LargeBlock)
            Heap.Sweep();
        block.Insert(block.Extract().Push(meter));
    }

    /// <summary>Each block in turn goes where it would be done first. Helpers that get none are left out.</summary>
    private (List<FaceBlock> Own, List<FaceBlock>[] Lent) Deal(List<FaceBlock> largestFirst, bool mayLend)
    {
        if (Helpers is null || !mayLend || largestFirst.Sum(block => (long)block.Size) < FewestLinesToSend)
            return (largestFirst, []);
        var (own, ownTime) = (new List<FaceBlock>(), 0.0);
        List<FaceBlock>[] lent = [.. Enumerable.Range(0, Helpers.Count).Select(_ => new List<FaceBlock>())];
        var byTime = new PriorityQueue<int, (double Time, int Helper)>(
            Enumerable.Range(0, Helpers.Count).Select(helper => (helper, (0.0, helper))));
        foreach (var block in largestFirst)
        {
            byTime.TryPeek(out int helper, out var least);
            if (block.Size >= LargeBlock || least.Time + block.Size > MostLinesToSend || ownTime <= least.Time)
            {
                own.Add(block);
                ownTime += (double)block.Size / Team.Size;
                continue;
            }
            lent[helper].Add(block);
            byTime.DequeueEnqueue(helper, (least.Time + block.Size, helper));
            ownTime += CopyingShare * block.Size;
        }
        return (own, [.. lent.TakeWhile(share => share.Count > 0)]);
    }

    private (long Work, long Pivots) Collect(List<FaceBlock>[] lent)
    {
        long work = 0, pivots = 0;
        for (int helper = 0; helper < lent.Length; helper++)
        {
            var report = Helpers!.Finish(helper) ?? throw new OverBudgetException();
            foreach (var (block, pushed) in lent[helper].Zip(report.Results))
                block.Insert(pushed);
            (work, pivots) = (work + report.Work, pivots + report.Pivots);
        }
        return (work, pivots);
    }
}
