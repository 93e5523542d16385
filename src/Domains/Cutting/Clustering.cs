using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Domains.Posting;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// Coarsens a <see cref="Pattern"/> on all ranks and threads. At first a cluster is a row, with the columns whose home
/// it is. In each round, every cluster chooses the neighbour to which it is most strongly tied for that one's weight,
/// and the choices are granted in the clusters' order. So the result depends on the matrix alone. Each rank has the
/// arcs from some stripes of the clusters, and all have the weights.
/// </summary>
internal sealed class Clustering
{
    /// <summary>What a row weighs beside its entries.</summary>
    public const int RowWeight = 2;

    private const int Nobody = -1;

    /// <summary>Up to an eighth is added to a rating. Ties broken by number would grow long, thin clusters.</summary>
    private const float NoisePerStep = 1f / 8 / 1024;

    private readonly RankScope rank;
    private readonly int heaviest;

    /// <summary>For each round, the cluster that each earlier one became a part of.</summary>
    private readonly List<int[]> parents = [];

    private Stripes stripes;
    private int firstStripe;
    private Arc[][] arcs = [];

    /// <summary>No cluster grows beyond <paramref name="heaviest"/>.</summary>
    public Clustering(RankScope rank, Pattern pattern, int heaviest)
    {
        (this.rank, this.heaviest) = (rank, heaviest);
        Weight = GC.AllocateUninitializedArray<int>(pattern.Rows);
        for (int row = 0; row < Weight.Length; row++)
            Weight[row] = RowWeight + (pattern.IsDense(row) ? 0 : pattern.RowLength[row]);
        stripes = new Stripes(rank, Count);
        Receive(Mail.FromColumns<Arc>(
            rank, stripes.Boxes, pattern.Slices, (task, outbox) => WriteEdges(pattern, task, outbox)));
    }

    public int[] Weight { get; private set; }

    public int Count => Weight.Length;

    /// <summary>The arcs on all ranks.</summary>
    public long Arcs { get; private set; }

    /// <summary>One round.</summary>
    public void Contract()
    {
        int[] choice = rank.Ranks.AllGather(ArrayCollectives.Join(rank.Map(arcs.Length, Choose)));
        int[] parent = Grant(choice);
        parents.Add(parent);
        stripes = new Stripes(rank, Count);
        Receive(Mail.Send<Arc>(rank, stripes.Boxes, new int[arcs.Length], (task, outbox) =>
        {
            var boxes = stripes;
            foreach (var arc in arcs[task])
            {
                int from = parent[arc.From], to = parent[arc.To];
                if (from != to)
                    outbox.Add(boxes.Of(from), new Arc(from, to, arc.Strength));
            }
            arcs[task] = [];
        }));
    }

    /// <summary>Returns all arcs on rank 0, in an order that depends on the layout.</summary>
    public Arc[] GatherArcs() => ArrayCollectives.Join(rank.Ranks.Gather(ArrayCollectives.Join(arcs)));

    /// <summary>Gives each row the label of its cluster. It is the last use of the clustering.</summary>
    public int[] LabelRows(int[] labels)
    {
        for (int round = parents.Count - 1; round >= 0; labels = parents[round--])
        {
            foreach (ref int cluster in parents[round].AsSpan())
                cluster = labels[cluster];
        }
        return labels;
    }

    private void WriteEdges(Pattern pattern, int task, Outbox<Arc> outbox)
    {
        var (slice, boxes) = (pattern.Slices[task], stripes);
        for (int column = 0; column < slice.Count; column++)
        {
            var rows = pattern.Joined(slice, column);
            if (rows.IsEmpty)
                continue;
            int home = pattern.Home(rows);
            foreach (int row in rows)
            {
                if (row == home || pattern.IsDense(row))
                    continue;
                outbox.Add(boxes.Of(home), new Arc(home, row, 1));
                outbox.Add(boxes.Of(row), new Arc(row, home, 1));
            }
        }
    }

    private void Receive(Mail<Arc> mail)
    {
        (firstStripe, arcs) = (mail.First, new Arc[mail.Count][]);
        var mergers = new ArcMerger?[rank.Team.Size];
        rank.Team.For(mail.Count, (box, thread) => arcs[box] = (mergers[thread] ??= new()).Merge(mail.Open(box)));
        Span<double> total = [arcs.Sum(stripe => (long)stripe.Length)];
        rank.Ranks.SumExactly(total);
        Arcs = (long)total[0];
    }

    /// <summary>
    /// The first round prefers long rows. They tie one period or one node of a tree together, and clusters that ignored
    /// them would each follow one plant or product through time.
    /// </summary>
    private int[] Choose(int box)
    {
        // The bits of a positive float rise with it, so rating and neighbour make one integer to compare.
        int first = stripes.FirstIn(firstStripe + box);
        var (best, weight) = (new long[stripes.CountIn(firstStripe + box)], Weight);
        bool isFirst = parents.Count == 0;
        foreach (var (from, to, strength) in arcs[box])
        {
            ulong noise = Signal.Of((ulong)(from + 1L) * (ulong)(to + 1L)) % 1024;
            float rating = strength * (1 + NoisePerStep * (int)noise) * (isFirst ? weight[to] : 1f / weight[to]);
            ref long chosen = ref best[from - first];
            chosen = Math.Max(chosen, (long)BitConverter.SingleToInt32Bits(rating) << 32 | (uint)to);
        }
        return Array.ConvertAll(best, rated => rated == 0 ? Nobody : (int)rated);
    }

    /// <summary>
    /// A cluster that is still alone joins the one that it chose. If that is full, light ones that chose it join each
    /// other, and so do light ones with no neighbours. Returns the new number of each, and renews the weights.
    /// </summary>
    private int[] Grant(int[] choice)
    {
        int[] weight = Weight, leader = GC.AllocateUninitializedArray<int>(Count);
        Array.Fill(leader, Nobody);
        Dictionary<int, int> turnedAway = [];
        int clusters = 0;
        for (int cluster = 0; cluster < leader.Length; cluster++)
        {
            if (leader[cluster] != Nobody)
                continue;
            int chosen = choice[cluster], head = chosen == Nobody || leader[chosen] == Nobody ? chosen : leader[chosen];
            if (head == Nobody || weight[head] + weight[cluster] > heaviest)
                head = weight[cluster] > heaviest / 4 ? cluster : Fellow(turnedAway, head, cluster);
            clusters += leader[head] == Nobody ? 1 : 0;
            weight[head] += head == cluster ? 0 : weight[cluster];
            leader[cluster] = leader[head] = head;
        }

        Weight = GC.AllocateUninitializedArray<int>(clusters);
        for (int cluster = 0, next = 0; cluster < leader.Length; cluster++)
        {
            if (leader[cluster] == cluster)
                Weight[choice[cluster] = next++] = weight[cluster];
        }
        foreach (ref int head in leader.AsSpan())
            head = choice[head];
        return leader;
    }

    private int Fellow(Dictionary<int, int> turnedAway, int by, int cluster) =>
        turnedAway.TryGetValue(by, out int fellow) && Weight[fellow] + Weight[cluster] <= heaviest
            ? fellow
            : turnedAway[by] = cluster;
}
