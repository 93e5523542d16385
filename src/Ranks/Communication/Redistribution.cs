using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

/// <summary>One rank's side of copying entries from one distributed vector to another.</summary>
/// <param name="Local">The entries that stay on the rank.</param>
/// <param name="Route">Those that change ranks.</param>
/// <param name="Repeats">Copies within the target, of entries that the rank needs in several places.</param>
/// <param name="Zeros">The places of the target that have no source.</param>
internal sealed record Redistribution(Move[] Local, Route Route, Move[] Repeats, int[] Zeros)
{
    public static Redistribution Take(PeerStream stream) =>
        new(stream.Take<Move>(), Route.Take(stream), stream.Take<Move>(), stream.Take<int>());

    public void Put(PeerStream stream)
    {
        Route.Put(stream.Put(Local));
        stream.Put(Repeats).Put(Zeros);
    }

    public void Run(Communicator ranks, SplitVector source, SplitVector target, Operation kind)
    {
        foreach (var (from, to) in Local)
            target[to] = source[from];
        Route.Run(ranks, source, target, kind);
        foreach (var (from, to) in Repeats)
            target[to] = target[from];
        foreach (int place in Zeros)
            target[place] = 0;
    }

    /// <summary>Copies the entries back, where each has gone to one place only.</summary>
    public void Reverse(Communicator ranks, SplitVector target, SplitVector source, Operation kind)
    {
        Route.Reverse(ranks, target, source, kind);
        foreach (var (from, to) in Local)
            source[from] = target[to];
    }

    /// <summary>Collects the copies of all ranks.</summary>
    public sealed class Planner(int ranks)
    {
        private readonly List<Move>[] local = Lists<Move>(ranks);
        private readonly List<Move>[] repeats = Lists<Move>(ranks);
        private readonly List<int>[] zeros = Lists<int>(ranks);
        private readonly List<(Location From, Location To)> remote = [];

        /// <summary>An entry that goes to one rank several times running is sent only once.</summary>
        public void Add(Location from, Location to)
        {
            if (from.Rank == to.Rank)
                local[to.Rank].Add(new Move(from.Place, to.Place));
            else if (from == Location.Nowhere)
                zeros[to.Rank].Add(to.Place);
            else if (remote.Count > 0 && remote[^1].From == from && remote[^1].To.Rank == to.Rank)
                repeats[to.Rank].Add(new Move(remote[^1].To.Place, to.Place));
            else
                remote.Add((from, to));
        }

        /// <summary>For ranks that have each added only the copies to themselves. All call it together.</summary>
        public void TellSenders(Communicator all)
        {
            var bySender = remote.ToLookup(move => move.From.Rank);
            var asked = all.AllToAll<(Location, Location)>(
                [.. Enumerable.Range(0, ranks).Select(rank => bySender[rank].ToArray())]);
            remote.AddRange(ArrayCollectives.Join(asked));
        }

        public Redistribution[] Finish() =>
        [
            .. Route.Plan(remote, ranks).Select(
                (route, rank) => new Redistribution([.. local[rank]], route, [.. repeats[rank]], [.. zeros[rank]])),
        ];

        private static List<T>[] Lists<T>(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<T>())];
    }
}
