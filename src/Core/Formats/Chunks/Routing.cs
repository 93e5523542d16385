using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>Something that a chunk says of one row or column.</summary>
internal interface IAddressed
{
    /// <summary>The number of the row or column.</summary>
    int Index { get; }
}

/// <summary>Takes what chunks say of rows or columns to the runs that hold those.</summary>
internal static class Routing
{
    /// <summary>
    /// Returns the items for each of this rank's runs, in the order of the file. Those with a negative index are left
    /// out. All ranks call it together.
    /// </summary>
    public static ArraySegment<T>[][] Deliver<T>(Readers readers, RunLayout layout, (int Number, T[] Items)[] chunks)
        where T : unmanaged, IAddressed
    {
        var peers = readers.Peers;
        var grouped = new List<Bundle<T>>[chunks.Length];
        readers.Team.For(chunks.Length, (k, _) => grouped[k] = Group(chunks[k].Number, chunks[k].Items, layout));
        var byRank = grouped.SelectMany(bundles => bundles).ToLookup(bundle => layout.Rank[bundle.Label.Run]);
        Bundle<T>[][] outgoing =
            [.. Enumerable.Range(0, peers.Size).Select(to => to == peers.Rank ? [] : byRank[to].ToArray())];
        var labels = peers.AllToAll(Array.ConvertAll(outgoing, bundles => Array.ConvertAll(bundles, one => one.Label)));
        var items = peers.AllToAll(Array.ConvertAll(outgoing, Join));
        var arrived = labels.Zip(items, Split).SelectMany(bundles => bundles).Concat(byRank[peers.Rank])
            .OrderBy(bundle => bundle.Label.Chunk).ToLookup(bundle => bundle.Label.Run, bundle => bundle.Items);
        return Array.ConvertAll(layout.RunsOf(peers.Rank), run => arrived[run].ToArray());
    }

    private static List<Bundle<T>> Group<T>(int chunk, T[] items, RunLayout layout)
        where T : unmanaged, IAddressed
    {
        var runs = GC.AllocateUninitializedArray<int>(items.Length);
        for (int k = 0, run = 0; k < items.Length; k++)
        {
            int index = items[k].Index;
            if (index >= 0 && (index < layout.First[run] || index >= layout.First[run + 1]))
                run = layout.RunOf(index);
            runs[k] = index < 0 ? -1 : run;
        }
        var buckets = new Buckets(runs, layout.Count);
        var arranged = buckets.Arrange<T>(items);
        List<Bundle<T>> bundles = [];
        for (int run = 0; run < layout.Count; run++)
        {
            if (buckets[run].Length is > 0 and int count)
                bundles.Add(new(new Label(run, chunk, count), new(arranged, buckets.Start[run], count)));
        }
        return bundles;
    }

    private static T[] Join<T>(Bundle<T>[] bundles)
        where T : unmanaged
    {
        var joined = GC.AllocateUninitializedArray<T>(bundles.Sum(bundle => bundle.Items.Count));
        for (int k = 0, next = 0; k < bundles.Length; next += bundles[k++].Items.Count)
            bundles[k].Items.CopyTo(joined, next);
        return joined;
    }

    private static IEnumerable<Bundle<T>> Split<T>(Label[] labels, T[] joined)
    {
        for (int k = 0, next = 0; k < labels.Length; next += labels[k++].Count)
            yield return new(labels[k], new(joined, next, labels[k].Count));
    }

    private readonly record struct Label(int Run, int Chunk, int Count);

    /// <summary>What one chunk has for one run.</summary>
    private sealed record Bundle<T>(Label Label, ArraySegment<T> Items);
}
