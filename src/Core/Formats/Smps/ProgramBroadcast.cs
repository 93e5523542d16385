using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Gives every rank what it needs of rank 0's stochastic program to expand nodes.</summary>
internal static class ProgramBroadcast
{
    /// <summary>All ranks call it together. The others' copies have no names of periods or distributions.</summary>
    public static StochasticProgram Run(IPeers peers, StochasticProgram? own)
    {
        if (peers.Size == 1)
            return own!;
        var core = Core(peers, own?.Core);
        int stages = peers.Broadcast<int>([own?.Periods.Count ?? 0])[0];
        var periods = new Periods(
            new string[stages], peers.Broadcast(own?.Periods.OfRow), peers.Broadcast(own?.Periods.OfColumn));
        var places = peers.Broadcast(own?.Places);
        var (scenarios, distributions) = (Scenarios(peers, own?.Scenarios), Distributions(peers, own?.Distributions));
        return own ?? new StochasticProgram(core, periods, places, scenarios, distributions);
    }

    private static Model Core(IPeers peers, Model? own)
    {
        NameList Names(NameList? names) =>
            new(peers.Broadcast(names?.Text.ToArray()), peers.Broadcast(names?.Starts.ToArray()));
        var (columnNames, rowNames) = (Names(own?.PackedColumnNames), Names(own?.PackedRowNames));
        var (written, matrix, source) = (own?.Written, own?.Written.Matrix, own?.Source);
        var numbers = new LinearProgram(
            new SparseMatrix(
                rowNames.Count, peers.Broadcast(matrix?.Start), peers.Broadcast(matrix?.Index),
                peers.Broadcast(matrix?.Value)),
            peers.Broadcast(written?.Cost), Constant: 0, peers.Broadcast(written?.Lower),
            peers.Broadcast(written?.Upper), peers.Broadcast(written?.RowLower), peers.Broadcast(written?.RowUpper));
        return new Model("", ObjectiveSense.Minimize, numbers, columnNames, rowNames)
        {
            Source = new ModelSource(peers.Broadcast(source?.RowTypes), peers.Broadcast(source?.Rhs))
            {
                Ranges = peers.Broadcast(source?.Ranges) is [_, ..] ranges ? ranges : null,
            },
            RelaxedIntegers = peers.Broadcast(own?.RelaxedIntegers),
        };
    }

    private static Scenario[] Scenarios(IPeers peers, Scenario[]? own)
    {
        var heads = peers.Broadcast(own?.Select(each => (each.Parent, each.Branch, each.Probability)).ToArray());
        var changes = Changes(peers, own?.Select(each => each.Changes));
        return own ?? [.. heads.Zip(changes, (head, list) =>
            new Scenario(head.Parent, head.Branch, head.Probability, Line: 0) { Changes = list })];
    }

    private static Distribution[] Distributions(IPeers peers, Distribution[]? own)
    {
        var heads = peers.Broadcast(own?.Select(each => (each.Stage, each.Outcomes.Count)).ToArray());
        var all = own?.SelectMany(each => each.Outcomes);
        double[] probabilities = peers.Broadcast(all?.Select(outcome => outcome.Probability).ToArray());
        var outcomes = probabilities.Zip(Changes(peers, all?.Select(outcome => outcome.Changes))).ToList();
        int next = 0;
        return own ?? [.. heads.Select(head =>
            new Distribution("", head.Stage, Line: 0) { Outcomes = outcomes[next..(next += head.Count)] })];
    }

    /// <summary>Rank 0 gets nothing back.</summary>
    private static List<Change>[] Changes(IPeers peers, IEnumerable<List<Change>>? own)
    {
        int[] counts = peers.Broadcast(own?.Select(list => list.Count).ToArray());
        var all = peers.Broadcast(own?.SelectMany(list => list).ToArray());
        int next = 0;
        return own is null
            ? Array.ConvertAll(counts, List<Change> (count) => [.. all.AsSpan(next..(next += count))])
            : [];
    }
}
