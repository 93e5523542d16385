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
        int first = boxes.First[ranks.Rank];
        List<Letter<T>>[] own = [.. Enumerable.Range(0, boxes.CountOn(ranks.Rank)).Select(_ => new List<Letter<T>>())];
        Parcel[] parcels = [.. Enumerable.Range(0, ranks.Size).Select(_ => new Parcel())];
        foreach (var letter in letters)
        {
            if (rankOf[letter.Box] == ranks.Rank)
                own[letter.Box - first].Add(letter);
            else
                parcels[rankOf[letter.Box]].PutValue((letter.Box, letter.Order)).Put(letter.Items);
        }
        foreach (long[] words in ranks.AllToAll(Array.ConvertAll(parcels, parcel => parcel.ToArray())))
        {
            for (var message = new ParcelReader(words); message.HasMore;)
            {
                var (box, order) = message.TakeValue<(int, int)>();
                own[box - first].Add(new Letter<T>(box, order, message.Take<T>()));
            }
        }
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
    public T[][] Open(int box)
    {
        var letters = boxes[box];
        boxes[box] = [];
        letters.Sort((one, other) => one.Order.CompareTo(other.Order));
        return [.. letters.Select(letter => letter.Items)];
    }

    /// <summary>The same, with the letters end to end.</summary>
    public T[] OpenJoined(int box)
    {
        var letters = Open(box);
        return letters.Length == 1 ? letters[0] : ArrayCollectives.Join(letters);
    }
}
