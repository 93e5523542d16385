using System.Runtime.CompilerServices;
using ParallelLp.Core.Threading;

namespace ParallelLp.Driver.Vectors;

/// <summary>A result of one block that can be joined to that of the next.</summary>
internal interface ITally<TSelf>
    where TSelf : unmanaged, ITally<TSelf>
{
    TSelf Then(in TSelf next);
}

/// <summary>
/// Passes over a range of indices, cut into blocks that the team's threads share. The cuts depend on the problem alone
/// and the blocks' results are joined in order, so the thread count changes no bit. A pass gets its arguments as a
/// value and is a static lambda, so nothing is allocated.
/// </summary>
internal sealed unsafe class Sweep
{
    private const int MostBlocks = 128;
    private const int BlockWork = 4096;

    /// <summary>With fewer blocks, handing work to another thread costs more than it saves.</summary>
    private const int FewestSharedBlocks = 3;

    private readonly ThreadTeam team;
    private readonly int[] cuts;
    private readonly int shares;
    private readonly Action<int, int> runShare;
    private void* current;
    private delegate*<void*, int, int, int, void> runBlock;

    /// <summary>A sweep with equal work at every index.</summary>
    public Sweep(ThreadTeam team, int length)
        : this(team, length, index => index)
    {
    }

    /// <summary>A sweep whose blocks have equal work, given the work that comes before each index.</summary>
    public Sweep(ThreadTeam team, int length, Func<int, long> workBefore)
    {
        this.team = team;
        long work = workBefore(length);
        int blocks = (int)Math.Clamp(work / BlockWork, 1, MostBlocks);
        blocks -= blocks > 2 ? blocks % 2 : 0;
        cuts = new int[blocks + 1];
        for (int block = 1, index = 0; block < blocks; block++)
        {
            while (index + Lanes.Width <= length && workBefore(index) < work * block / blocks)
                index += Lanes.Width;
            cuts[block] = index;
        }
        cuts[blocks] = length;
        shares = blocks < FewestSharedBlocks ? 1 : Math.Min(team.Size, blocks);
        runShare = RunShare;
    }

    private int Blocks => cuts.Length - 1;

    public void Run<TState>(TState state, Action<TState, int, int> pass)
    {
        if (shares == 1)
        {
            pass(state, 0, cuts[^1]);
            return;
        }
        var job = (state, pass);
        Share(Unsafe.AsPointer(ref job), &RunPlain<TState>);
    }

    public TTally Tally<TState, TTally>(TState state, Func<TState, int, int, TTally> pass)
        where TTally : unmanaged, ITally<TTally>
    {
        var results = stackalloc TTally[Blocks];
        var job = (state, pass, (nint)results);
        Share(Unsafe.AsPointer(ref job), &RunTallied<TState, TTally>);
        var total = results[0];
        for (int block = 1; block < Blocks; block++)
            total = total.Then(results[block]);
        return total;
    }

    private static void RunPlain<TState>(void* job, int block, int from, int to)
    {
        ref var plain = ref Unsafe.AsRef<(TState State, Action<TState, int, int> Pass)>(job);
        plain.Pass(plain.State, from, to);
    }

    private static void RunTallied<TState, TTally>(void* job, int block, int from, int to)
        where TTally : unmanaged
    {
        ref var tallied = ref Unsafe.AsRef<(TState State, Func<TState, int, int, TTally> Pass, nint Results)>(job);
        ((TTally*)tallied.Results)[block] = tallied.Pass(tallied.State, from, to);
    }

    /// <summary>The job lives on the caller's stack, which stays in place until every thread has finished.</summary>
    private void Share(void* job, delegate*<void*, int, int, int, void> run)
    {
        current = job;
        runBlock = run;
        team.For(shares, runShare);
    }

    private void RunShare(int share, int thread)
    {
        for (int block = Blocks * share / shares; block < Blocks * (share + 1) / shares; block++)
            runBlock(current, block, cuts[block], cuts[block + 1]);
    }
}
