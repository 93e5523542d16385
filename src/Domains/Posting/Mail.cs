using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Posting;

/// <summary>
/// Sorts what the tasks of all ranks write into numbered boxes, by one all-to-all. Each rank then has its own run of
/// the boxes, which its threads open. All ranks call each member together.
/// </summary>
internal static class Mail
{
    /// <summary>Each slice is a task, so a box gets its items in the order of the columns.</summary>
    public static Mail<T> FromColumns<T>(
        RankScope rank, Dealing boxes, ColumnSlice[] slices, Action<int, Outbox<T>> write)
        where T : unmanaged => Send(rank, boxes, Array.ConvertAll(slices, slice => slice.First), write);

    /// <param name="rank">This rank.</param>
    /// <param name="boxes">Where the boxes are.</param>
    /// <param name="orders">A number for each of this rank's tasks, by which the letters in a box are sorted.</param>
    /// <param name="write">Runs one task.</param>
    /// <exception cref="OperationCanceledException">Rank 0 has been cancelled, and no message is under way.</exception>
    public static Mail<T> Send<T>(RankScope rank, Dealing boxes, int[] orders, Action<int, Outbox<T>> write)
        where T : unmanaged
    {
        var outboxes = new Outbox<T>?[rank.Team.Size];
        rank.Team.For(orders.Length, (task, thread) =>
        {
            if (rank.Ranks.Token.IsCancellationRequested)
                return;
            var outbox = outboxes[thread] ??= new Outbox<T>(boxes.Count);
            write(task, outbox);
            outbox.Seal(orders[task]);
        });
        rank.Ranks.BroadcastOrCancel(0);
        var letters = outboxes.SelectMany(outbox => outbox?.Sealed ?? []);
        return new Mail<T>(boxes.First[rank.Ranks.Rank], Deliver(rank.Ranks, boxes, letters));
    }

    private static List<Letter<T>>[] Deliver<T>(Communicator ranks, Dealing boxes, IEnumerable<Letter<T>> letters)
        where T : unmanaged
    {
        int[] rankOf = [.. Enumerable.Range(0, ranks.Size).SelectMany(to => Enumerable.Repeat(to, boxes.CountOn(to)))];
        List<Letter<T>>[] Lists(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<Letter<T>>())];
        var (own, others, first) = (Lists(boxes.CountOn(ranks.Rank)), Lists(ranks.Size), boxes.First[ranks.Rank]);
        foreach (var letter in letters)
            (rankOf[letter.Box] == ranks.Rank ? own[letter.Box - first] : others[rankOf[letter.Box]]).Add(letter);
        foreach (var letter in ranks.AllToAll(Array.ConvertAll(others, Letter<T>.Join)).SelectMany(Letter<T>.In))
            own[letter.Box - first].Add(letter);
        return own;
    }
}

/// <summary>One rank's boxes of a <see cref="Mail"/>.</summary>
internal sealed class Mail<T>(int first, List<Letter<T>>[] boxes)
    where T : unmanaged
{
    /// <summary>The number among all boxes of this rank's first.</summary>
    public int First => first;

    public int Count => boxes.Length;

    /// <summary>Empties one of this rank's boxes, which count from 0 here, and returns its letters in order.</summary>
    public List<Letter<T>> Open(int box)
    {
        var letters = boxes[box];
        boxes[box] = [];
        letters.Sort((one, other) => one.Order.CompareTo(other.Order));
        return letters;
    }
}
