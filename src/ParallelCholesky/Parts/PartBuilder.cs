using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>
/// Builds the ranks' parts of a matrix, and the routes of their vectors. Rank 0 builds them all if it has the whole
/// matrix. If that is spread by domains, each rank builds its own.
/// </summary>
internal sealed class PartBuilder
{
    private readonly RankMap map;
    private readonly VectorHomes homes;
    private readonly TopSources sources;
    private readonly (RankMap Map, VectorHomes Homes, SortedForm Form) below;
    private readonly Redistribution.Planner nodes, downward, diagonal, weights;
    private readonly SubtreeWorkspace workspace;
    private List<SparseSums.Term> terms = [];
    private List<int> slotOfTerm = [];
    private int[] workLengths;

    private PartBuilder((RankMap, VectorHomes) top, (RankMap Map, VectorHomes Homes) subtrees, ThreadTeam team)
    {
        (map, homes) = top;
        int ranks = map.ActiveRanks;
        (nodes, downward, diagonal, weights) = (new(ranks), new(ranks), new(ranks), new(ranks));
        (workspace, workLengths) = (new SubtreeWorkspace(subtrees.Map.Symbolic, team.Size), new int[ranks]);
        sources = new TopSources(map, new SortedForm(map.Symbolic, team));
        var form = subtrees.Map == map ? sources.Form : new SortedForm(subtrees.Map.Symbolic, team);
        below = (subtrees.Map, subtrees.Homes, form);
    }

    /// <summary>Returns rank 0's own. Each other part is sent as soon as it is built, so only one is held.</summary>
    public static (RankPart Part, VectorRoutes Routes) Send(
        RankMap map, VectorHomes homes, ThreadTeam team, Func<int, PeerStream> streamTo)
    {
        var builder = new PartBuilder((map, homes), (map, homes), team);
        var own = builder.Build(0, team);
        for (int rank = 1; rank < map.ActiveRanks; rank++)
            builder.Build(rank, team).Put(streamTo(rank));
        var routes = builder.Routes();
        for (int rank = 1; rank < map.ActiveRanks; rank++)
            routes[rank].Put(streamTo(rank));
        return (own, routes[0]);
    }

    /// <summary>
    /// All ranks call it together, with the same outline and each with its own subtrees. Only what concerns the top
    /// crosses ranks. They tell each other that, and all plan it alike.
    /// </summary>
    public static (RankPart Part, VectorRoutes Routes) BuildOwn(
        (RankMap, VectorHomes) outline, (RankMap, VectorHomes) subtrees, Communicator ranks, ThreadTeam team)
    {
        var builder = new PartBuilder(outline, subtrees, team);
        var own = builder.Build(ranks.Rank, team);
        builder.terms = [.. ranks.AllGather<SparseSums.Term>([.. builder.terms])];
        builder.slotOfTerm = [.. ranks.AllGather<int>([.. builder.slotOfTerm])];
        builder.workLengths = ranks.AllGather<int>([builder.workLengths[ranks.Rank]]);
        builder.weights.TellSenders(ranks);
        return (own, builder.Routes()[ranks.Rank]);
    }

    private RankPart Build(int rank, ThreadTeam team)
    {
        var subtrees = new SubtreePartBuilder(below.Map, below.Form, rank, team, workspace);
        for (int pivot = 0; pivot < subtrees.Nodes.Length; pivot++)
        {
            nodes.Add(below.Homes.Nodes[subtrees.Nodes[pivot]], new Location(rank, pivot));
            diagonal.Add(below.Homes.Nodes[subtrees.Nodes[pivot]], new Location(rank, pivot));
        }
        int weight = 0;
        foreach (int column in subtrees.Columns)
            weights.Add(below.Homes.Weights[column], new Location(rank, weight++));
        var cells = new List<TopTerms>();
        foreach (var cell in map.Top.Grid.Cells.Where(cell => cell.Rank == rank))
        {
            var top = new TopTermsBuilder(sources, cell);
            cells.Add(top.Terms);
            foreach (int column in top.Columns)
                weights.Add(homes.Weights[column], new Location(rank, weight++));
        }

        var part = subtrees.Part;
        for (int bundle = 0, first = map.BundlesOf(rank).First; bundle < part.Count; bundle++)
        {
            for (int k = part.Bundles[bundle].Boundary; k < part.Bundles[bundle + 1].Boundary; k++)
                AddTerm(subtrees.BoundarySlots[k], first + bundle, new Location(rank, part.Pivots + k));
        }
        workLengths[rank] = part.Pivots + part.Boundaries;
        return new RankPart(map.Top, part, [.. cells], sources.FanIn.EarlySums(rank));
    }

    private void AddTerm(int slot, int key, Location location)
    {
        slotOfTerm.Add(slot);
        terms.Add(new SparseSums.Term(key, location));
    }

    /// <summary>A slot's right-hand side is one more term of its sum, after those of the bundles.</summary>
    private void AddRightHandSides(ReadOnlySpan<int> nodeAt)
    {
        for (int slot = 0; slot < nodeAt.Length; slot++)
        {
            if (nodeAt[slot] < 0)
                continue;
            var (home, solver) = (homes.Nodes[nodeAt[slot]], map.Top.DiagonalOwner(map.Top.StageOfSlot(slot)));
            int rank = home == Location.Nowhere ? solver : home.Rank;
            var inWork = new Location(rank, workLengths[rank]++);
            nodes.Add(home, inWork);
            diagonal.Add(home, new Location(solver, ~slot));
            AddTerm(slot, int.MaxValue, inWork);
        }
    }

    private VectorRoutes[] Routes()
    {
        var numbering = map.Symbolic.Numbering;
        AddRightHandSides(numbering.NodeAt.AsSpan(numbering.FirstSlot));
        var bySlot = new Buckets(CollectionsMarshal.AsSpan(slotOfTerm), map.Symbolic.Top.Slots);
        var sorted = bySlot.Arrange<SparseSums.Term>(CollectionsMarshal.AsSpan(terms));
        var upward = new SparseSums.Planner(map.ActiveRanks);
        var slots = Array.ConvertAll(workLengths, _ => new List<int>());
        for (int slot = 0; slot < map.Symbolic.Top.Slots; slot++)
        {
            var sum = sorted.AsSpan(bySlot.Start[slot]..bySlot.Start[slot + 1]);
            if (sum.IsEmpty)
                continue;
            int solver = map.Top.DiagonalOwner(map.Top.StageOfSlot(slot));
            upward.Add(solver, sum);
            slots[solver].Add(slot);
            foreach (var term in sum)
                downward.Add(new Location(solver, slot), term.Location);
        }

        var (ofNodes, up, down) = (nodes.Finish(), upward.Finish(), downward.Finish());
        var (ofDiagonal, ofWeights) = (diagonal.Finish(), weights.Finish());
        return
        [
            .. workLengths.Select((length, rank) => new VectorRoutes(
                ofNodes[rank], up[rank], [.. slots[rank]], down[rank], ofDiagonal[rank], ofWeights[rank], length)),
        ];
    }
}
