using System.Runtime.InteropServices;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// Joins the equal names in lists that lie on any ranks, through a hash table with a shard for each thread of each
/// rank. Every name goes to its shard once. The text is then dropped, and only numbers travel, in the same order.
/// </summary>
internal sealed class NameMatch
{
    /// <summary>What <see cref="TakeLeast"/> is given for a name that is only asked about.</summary>
    public const int Unknown = int.MaxValue;

    /// <summary>Names are sent in rounds, in each of which a thread packs about so many bytes.</summary>
    private const int RoundBytes = 1 << 21;

    private const int MostShards = 1 << 12;

    private readonly Readers readers;

    /// <summary>Shard s is on rank s mod the number of ranks.</summary>
    private readonly int shards;

    /// <summary>For each list, the shard of each name. They are all 0, and left out, if there is one shard.</summary>
    private readonly int[][] shardOf;

    /// <summary>
    /// For each list and shard, how many names this rank sends there from earlier lists; last, from all.
    /// </summary>
    private readonly int[][] sentBefore;

    /// <summary>
    /// For each of this rank's shards and each sender, the numbers that the shard has given its names.
    /// </summary>
    private readonly GrowingArray<int>[][] numbers;
    private readonly int[] distinct;

    /// <summary>All ranks call it together.</summary>
    /// <param name="readers">All ranks.</param>
    /// <param name="lists">This rank's names.</param>
    /// <param name="expected">About how many distinct names all ranks have.</param>
    public NameMatch(Readers readers, NameList[] lists, long expected)
    {
        this.readers = readers;
        int ranks = readers.Peers.Size, own = Math.Clamp(MostShards / ranks, 1, readers.Threads);
        shards = own * ranks;
        shardOf = new int[lists.Length][];
        sentBefore = [.. Enumerable.Range(0, lists.Length + 1).Select(_ => new int[shards])];
        long names = readers.Sum(lists.Sum(list => (long)list.Count));
        long bytesEach = 1 + readers.Sum(lists.Sum(list => (long)list.TotalBytes)) / Math.Max(names, 1);
        long share = WithMargin(expected / shards);
        var tables = new NameShard[own];
        readers.Team.For(own, (shard, _) => tables[shard] = new NameShard(share, share * bytesEach));
        int fromEach = (int)Math.Min(WithMargin(names / shards / Math.Max(ranks - 1, 1)), Array.MaxLength);
        numbers = Array.ConvertAll(
            tables, _ => Enumerable.Range(0, ranks).Select(_ => new GrowingArray<int>(fromEach)).ToArray());

        var messages = new byte[shards][];
        Array.Fill(messages, []);
        for (int first = 0, end; readers.Sum(lists.Length - first) > 0; first = end)
        {
            long bytes = 0;
            for (end = first; end < lists.Length && bytes < (long)RoundBytes * readers.Threads; end++)
                bytes += lists[end].TotalBytes;
            Send(lists, first, end, messages, tables);
        }
        distinct = Array.ConvertAll(tables, table => table.Count);
        readers.Agree();
    }

    /// <summary>
    /// Replaces the value of each name by the least value that any list gives that name. All ranks call it together.
    /// </summary>
    public void TakeLeast(int[][] values)
    {
        int[][] messages = Array.ConvertAll(sentBefore[^1], count => GC.AllocateUninitializedArray<int>(count));
        readers.Team.For(values.Length, (list, _) => Copy(list, values[list], messages, isOutward: true));
        int[][][] received = Exchange(messages);
        readers.Team.For(numbers.Length, (shard, _) => Minimise(shard, received[shard]));
        messages = [.. received.SelectMany(readers.Peers.AllToAll)];
        readers.Team.For(values.Length, (list, _) => Copy(list, values[list], messages, isOutward: false));
    }

    /// <summary>The values for a list whose names stand for the numbers from <paramref name="first"/> on.</summary>
    public static int[] Numbering(NameList names, int first) => [.. Enumerable.Range(first, names.Count)];

    /// <summary>The values for a list whose names all get the same one.</summary>
    public static int[] Filled(NameList names, int value = Unknown) => [.. Enumerable.Repeat(value, names.Count)];

    /// <summary>
    /// Whether values that were a <see cref="Numbering"/> still are, so that no earlier line has such a name.
    /// </summary>
    public static bool IsNumbering(int[] values, int first) =>
        values.SequenceEqual(Enumerable.Range(first, values.Length));

    private static long WithMargin(long count) => count + count / 16 + 16;

    /// <summary>Returns, for each of this rank's shards, the message from each rank.</summary>
    private T[][][] Exchange<T>(T[][] byShard)
        where T : unmanaged => [.. byShard.Chunk(readers.Peers.Size).Select(readers.Peers.AllToAll)];

    private void Send(NameList[] lists, int first, int end, byte[][] messages, NameShard[] tables)
    {
        var (ranks, rank) = (readers.Peers.Size, readers.Peers.Rank);
        var places = new int[end - first][];
        readers.Team.For(places.Length, (k, _) => places[k] = Measure(first + k, lists[first + k]));
        var lengths = new int[shards];
        for (int list = first; list < end; list++)
        {
            for (int shard = 0; shard < shards; shard++)
            {
                ref int place = ref places[list - first][shard];
                (place, lengths[shard]) = (lengths[shard], checked(lengths[shard] + place));
                sentBefore[list + 1][shard] += sentBefore[list][shard];
            }
        }

        // What stays on this rank need not have its exact length, so those arrays serve the next round too.
        for (int shard = 0; shard < shards; shard++)
        {
            if (shard % ranks != rank)
                messages[shard] = GC.AllocateUninitializedArray<byte>(lengths[shard]);
            else if (messages[shard].Length < lengths[shard])
                messages[shard] = GC.AllocateUninitializedArray<byte>((int)WithMargin(lengths[shard]));
        }
        readers.Team.For(places.Length, (k, _) => Pack(first + k, lists[first + k], places[k], messages));
        byte[][][] received = Exchange(messages);
        readers.TryEach(tables.Length, (shard, _) =>
        {
            foreach (var (from, message) in received[shard].Index())
            {
                int length = from == rank ? lengths[shard * ranks + rank] : message.Length;
                tables[shard].Number(message.AsSpan(0, length), numbers[shard][from]);
            }
        });
    }

    /// <summary>Finds the shards of a list's names, and returns the bytes that it has for each.</summary>
    private int[] Measure(int list, NameList names)
    {
        int[] counts = sentBefore[list + 1], bytes = new int[shards];
        if (shards == 1)
        {
            (shardOf[list], counts[0]) = ([], names.Count);
            return [names.TotalBytes + NameShard.LengthBytes * names.Count];
        }
        int[] found = shardOf[list] = GC.AllocateUninitializedArray<int>(names.Count);
        for (int k = 0; k < found.Length; k++)
        {
            var name = names.Bytes(k);
            int shard = found[k] = (int)((NameShard.Hash(name) >> 32) * (uint)shards >> 32);
            counts[shard]++;
            bytes[shard] += NameShard.LengthBytes + name.Length;
        }
        return bytes;
    }

    private void Pack(int list, NameList names, int[] places, byte[][] messages)
    {
        int[] found = shardOf[list];
        for (int k = 0; k < names.Count; k++)
        {
            var name = names.Bytes(k);
            int shard = found.Length == 0 ? 0 : found[k];
            var record = messages[shard].AsSpan(places[shard], NameShard.LengthBytes + name.Length);
            MemoryMarshal.Write(record, checked((ushort)name.Length));
            name.CopyTo(record[NameShard.LengthBytes..]);
            places[shard] += record.Length;
        }
    }

    /// <summary>Copies a list's values to their places in the messages for the shards, or back.</summary>
    private void Copy(int list, int[] values, int[][] messages, bool isOutward)
    {
        int[] found = shardOf[list], places = [.. sentBefore[list]];
        for (int k = 0; k < values.Length; k++)
        {
            int shard = found.Length == 0 ? 0 : found[k];
            ref int sent = ref messages[shard][places[shard]++];
            if (isOutward)
                sent = values[k];
            else
                values[k] = sent;
        }
    }

    private void Minimise(int shard, int[][] bySender)
    {
        var least = GC.AllocateUninitializedArray<int>(distinct[shard]);
        Array.Fill(least, Unknown);
        foreach (var (values, numbered) in bySender.Zip(numbers[shard]))
        {
            for (int k = 0; k < values.Length; k++)
                least[numbered[k]] = Math.Min(least[numbered[k]], values[k]);
        }
        foreach (var (values, numbered) in bySender.Zip(numbers[shard]))
        {
            for (int k = 0; k < values.Length; k++)
                values[k] = least[numbered[k]];
        }
    }
}
