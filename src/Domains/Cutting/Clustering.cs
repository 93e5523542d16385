using System.Runtime.CompilerServices;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Domains.Posting;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// Coarsens a <see cref="Pattern"/> on all ranks and threads. At first a cluster is a row, with the columns whose home
/// it is. In each round, every cluster chooses a neighbour, and the choices are granted in the clusters' order. So the
/// result depends on the matrix alone. Each rank has the arcs from some stripes of the clusters, and all have the
/// weights. All ranks call each member together.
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

    /// <summary>Takes the first round. No cluster grows beyond <paramref name="heaviest"/>.</summary>
    public Clustering(RankScope rank, Pattern pattern, int heaviest)
    {
        (this.rank, this.heaviest) = (rank, heaviest);
        Weight = GC.AllocateUninitializedArray<int>(pattern.Rows);
        for (int row = 0; row < Weight.Length; row++)
            Weight[row] = RowWeight + (pattern.IsDense(row) ? 0 : pattern.RowLength[row]);
        int[] parent = Grant(ChooseLongRows(pattern));
        Receive(Mail.FromColumns<Arc>(
            rank, stripes.Boxes, pattern.Slices,
            (task, outbox) => WriteEntries(pattern, pattern.Slices[task], parent, new EdgeWriter(stripes, outbox))));
    }

    public int[] Weight { get; private set; }

    public int Count => Weight.Length;

    /// <summary>The arcs on all ranks.</summary>
    public long Arcs { get; private set; }

    /// <summary>A later round, in which each chooses the neighbour with the strongest arc for its weight.</summary>
    public void Contract()
    {
        int[] parent = Grant(rank.Map(arcs.Length, box =>
        {
            var (choices, weight) = (new Choices(stripes, firstStripe + box), Weight);
            foreach (var (from, to, strength) in arcs[box])
                choices.Offer(from, Rated(from, to, (float)strength / weight[to]));
            return choices.Best();
        }));
        Receive(Mail.Send<Arc>(rank, stripes.Boxes, new int[arcs.Length], (task, outbox) =>
        {
            var writer = new EdgeWriter(stripes, outbox);
            foreach (var (from, to, strength) in arcs[task])
            {
                if (from < to)
                    writer.Add(parent[from], parent[to], strength);
            }
            writer.Flush();
            arcs[task] = [];
        }));
    }

    /// <summary>Returns the graph on rank 0, and null elsewhere.</summary>
    public CoarseGraph? Gather()
    {
        var all = ArrayCollectives.Join(rank.Ranks.Gather(ArrayCollectives.Join(arcs)));
        return rank.IsRoot ? new CoarseGraph(Weight, all) : null;
    }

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

    /// <summary>The bits of a positive float rise with it, so a rating and a neighbour make one integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Rated(int cluster, int neighbour, float rating)
    {
        int noise = (int)(Signal.Of((ulong)(cluster + 1L) * (ulong)(neighbour + 1L)) % 1024);
        return (long)BitConverter.SingleToInt32Bits(rating * (1 + NoisePerStep * noise)) << 32 | (uint)neighbour;
    }

    /// <summary>The larger, with no branch, which would be mispredicted half the time.</summary>
    private static long Better(long rated, long other) => rated + ((other - rated) & ((rated - other) >> 63));

    private static void WriteEntries(Pattern pattern, ColumnSlice slice, int[] parent, EdgeWriter writer)
    {
        for (int column = 0; column < slice.Count; column++)
        {
            var rows = pattern.Joined(slice, column);
            int home = rows.IsEmpty ? Nobody : parent[pattern.Home(rows)];
            foreach (int row in rows)
            {
                if (!pattern.IsDense(row))
                    writer.Add(home, parent[row], 1);
            }
        }
        writer.Flush();
    }

    /// <summary>
    /// In the first round each row chooses its longest neighbour. Long rows tie one period or one node of a tree
    /// together, and clusters that ignored them would each follow one plant or product through time.
    /// </summary>
    private int[][] ChooseLongRows(Pattern pattern)
    {
        var (rowStripes, weight) = (new Stripes(rank, Count), Weight);
        var mail = Mail.FromColumns<(int Row, int Neighbour)>(rank, rowStripes.Boxes, pattern.Slices, (task, outbox) =>
        {
            var (slice, boxes) = (pattern.Slices[task], rowStripes);
            for (int column = 0; column < slice.Count; column++)
            {
                var rows = pattern.Joined(slice, column);
                int home = rows.IsEmpty ? Nobody : pattern.Home(rows);
                long best = 0;
                foreach (int row in rows)
                {
                    if (row == home || pattern.IsDense(row))
                        continue;
                    best = Better(best, Rated(home, row, weight[row]));
                    outbox.Add(boxes.Of(row), (row, home));
                }
                if (best > 0)
                    outbox.Add(boxes.Of(home), (home, (int)best));
            }
        });
        return rank.Map(mail.Count, box =>
        {
            var choices = new Choices(rowStripes, mail.First + box);
            foreach (var letter in mail.Open(box))
            {
                foreach (var (row, neighbour) in letter.Items)
                    choices.Offer(row, Rated(row, neighbour, weight[neighbour]));
            }
            return choices.Best();
        });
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
    /// A cluster that is still alone joins the one that it chose. If that is full, light ones that chose it join each
    /// other, and so do light ones with no neighbours. Returns the new number of each, and renews the weights.
    /// </summary>
    private int[] Grant(int[][] ownChoices)
    {
        int[] choice = rank.Ranks.AllGather(ArrayCollectives.Join(ownChoices));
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

        // The choices have served, and their array takes the leaders' new numbers.
        Weight = GC.AllocateUninitializedArray<int>(clusters);
        for (int cluster = 0, next = 0; cluster < leader.Length; cluster++)
        {
            if (leader[cluster] == cluster)
                Weight[choice[cluster] = next++] = weight[cluster];
        }
        foreach (ref int head in leader.AsSpan())
            head = choice[head];
        parents.Add(leader);
        stripes = new Stripes(rank, Count);
        return leader;
    }

    private int Fellow(Dictionary<int, int> turnedAway, int by, int cluster) =>
        turnedAway.TryGetValue(by, out int fellow) && Weight[fellow] + Weight[cluster] <= heaviest
            ? fellow
            : turnedAway[by] = cluster;

    /// <summary>The best rated neighbour of each cluster in a stripe.</summary>
    private readonly struct Choices(Stripes stripes, int stripe)
    {
        private readonly long[] best = new long[stripes.CountIn(stripe)];
        private readonly int first = stripes.FirstIn(stripe);

        public void Offer(int cluster, long rated) => best[cluster - first] = Better(best[cluster - first], rated);

        public int[] Best() => Array.ConvertAll(best, rated => rated == 0 ? Nobody : (int)rated);
    }
}
