using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// One rank's side of many short sums, whose terms lie on several ranks, in one round of messages. The terms of a sum
/// are added in a binary tree that their keys fix, so the ranks change no bit. A rank adds up each subtree that it
/// wholly holds before it sends anything. The work vector has the terms in its head, and what arrives in its tail.
/// </summary>
/// <param name="Before">The additions before the exchange.</param>
/// <param name="Route">The exchange.</param>
/// <param name="After">The additions after it.</param>
/// <param name="Results">The place in the work vector at which each of this rank's sums ends up.</param>
internal sealed record SparseSums(Move[] Before, Route Route, Move[] After, int[] Results)
{
    /// <summary>The length of the work vector's tail.</summary>
    public int Arrivals => Route.Received.Length;

    public static SparseSums Take(PeerStream stream) =>
        new(stream.Take<Move>(), Route.Take(stream), stream.Take<Move>(), stream.Take<int>());

    public void Put(PeerStream stream)
    {
        Route.Put(stream.Put(Before));
        stream.Put(After).Put(Results);
    }

    public void Run(Communicator ranks, SplitVector work, Operation kind)
    {
        foreach (var (from, to) in Before)
            work[to] += work[from];
        Route.Run(ranks, work, work, kind);
        foreach (var (from, to) in After)
            work[to] += work[from];
    }

    /// <summary>A term, with a key that depends on the problem alone.</summary>
    public readonly record struct Term(int Key, Location Location);

    /// <summary>Collects the sums of all ranks, on rank 0.</summary>
    public sealed class Planner(int ranks)
    {
        private readonly Lists[] lists = [.. Enumerable.Range(0, ranks).Select(_ => new Lists())];
        private readonly List<(Location From, Location To)> remote = [];

        /// <summary>Adds a rank's next sum. Its keys ascend, and no other sum has any of its terms.</summary>
        public void Add(int rank, ReadOnlySpan<Term> terms) =>
            lists[rank].Results.Add(Fetch(Sum(rank, terms).Location, rank));

        public SparseSums[] Finish() =>
        [
            .. Route.Plan(remote, ranks).Zip(
                lists, (route, own) => new SparseSums([.. own.Before], route, [.. own.After], [.. own.Results])),
        ];

        /// <summary>
        /// Splits the terms at the highest bit in which their keys differ. A sum is early if one rank can finish it
        /// before the exchange.
        /// </summary>
        private (Location Location, bool IsEarly) Sum(int rank, ReadOnlySpan<Term> terms)
        {
            if (terms.Length == 1)
                return (terms[0].Location, true);
            int bit = 1 << int.Log2(terms[0].Key ^ terms[^1].Key), middle = 1;
            while ((terms[middle].Key & bit) == 0)
                middle++;
            var (left, right) = (Sum(rank, terms[..middle]), Sum(rank, terms[middle..]));
            if (left.IsEarly && right.IsEarly && left.Location.Rank == right.Location.Rank)
            {
                lists[left.Location.Rank].Before.Add(new Move(right.Location.Place, left.Location.Place));
                return left;
            }
            var addition = new Move(Fetch(right.Location, rank), Fetch(left.Location, rank));
            lists[rank].After.Add(addition);
            return (new Location(rank, addition.To), false);
        }

        private int Fetch(Location location, int rank)
        {
            if (location.Rank == rank)
                return location.Place;
            int place = ~lists[rank].Arrivals++;
            remote.Add((location, new Location(rank, place)));
            return place;
        }

        private sealed class Lists
        {
            public List<Move> Before { get; } = [];

            public List<Move> After { get; } = [];

            public List<int> Results { get; } = [];

            public int Arrivals { get; set; }
        }
    }
}
