using System.Runtime.InteropServices;
using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Parts;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>
/// How one rank works through its bundles: first each bundle's groups of twins, which depend on nothing, and then its
/// other fronts by the multifrontal method. L is stored in that order. All the rank's twins of a kind share a pattern.
/// </summary>
internal sealed unsafe class SubtreePlan
{
    public SubtreePlan(SubtreePart part, Arena arena)
    {
        var (finder, builder, pieces) = (new TwinFinder(part), new Builder(arena), new List<TwinFinder.Piece>());
        Starts = new Start[part.Count + 1];
        for (int bundle = 0; bundle < part.Count; bundle++)
        {
            finder.Find(bundle, pieces);
            (Starts[bundle], Starts[bundle + 1]) = builder.Add(CollectionsMarshal.AsSpan(pieces));
        }
        Groups = arena.Copy<TwinGroup>(CollectionsMarshal.AsSpan(builder.Groups));
        (Steps, Trapezoids) = ([.. builder.Steps], [.. builder.Trapezoids]);
        (LargestTwin, TwinScratch, TwinUpdates) = (builder.LargestTwin, builder.TwinScratch, builder.TwinUpdates);
    }

    /// <summary>One more than there are bundles.</summary>
    public Start[] Starts { get; }

    public TwinGroup* Groups { get; }

    public Step[] Steps { get; }

    public Trapezoid[] Trapezoids { get; }

    /// <summary>The highest order of a pattern.</summary>
    public int LargestTwin { get; }

    /// <summary>The most scratch entries of a group, and the most update entries of a bundle's twins.</summary>
    public int TwinScratch { get; }

    /// <inheritdoc cref="TwinScratch"/>
    public int TwinUpdates { get; }

    public ReadOnlySpan<Step> StepsOf(int bundle) => Steps.AsSpan(Starts[bundle].Step..Starts[bundle + 1].Step);

    public ReadOnlySpan<Trapezoid> TrapezoidsOf(int bundle) =>
        Trapezoids.AsSpan(Starts[bundle].Trapezoid..Starts[bundle + 1].Trapezoid);

    /// <summary>Where a bundle starts in each list, and where it starts and ends in L.</summary>
    public readonly record struct Start(int Group, int Step, int Trapezoid, long FirstEntry, long EndEntry);

    /// <summary>A front to factor, or a twin whose update matrix takes its turn among the fronts'.</summary>
    /// <param name="At">Where the front starts. For a twin, the row is the first of its update matrix.</param>
    /// <param name="Shape">A twin has no pivots and no children, and no rows if another holds its update.</param>
    /// <param name="TwinUpdate">Where a twin's update matrix is, or −1 for a front.</param>
    public readonly record struct Step(Cursor At, FrontShape Shape, int TwinUpdate)
    {
        public bool IsTwin => TwinUpdate >= 0;
    }

    /// <summary>What a solve needs of a front: its first row in the lists, and the shape of its columns of L.</summary>
    public readonly record struct Trapezoid(int Row, ushort Pivots, ushort Order);

    private sealed class Builder(Arena arena)
    {
        private readonly TwinPatternBuilder patternBuilder = new(arena);
        private readonly Dictionary<Subtree, nint> patterns = [];
        private readonly Dictionary<nint, int> kinds = [];
        private readonly List<(int Kind, int Piece)> twins = [];
        private readonly List<nint> patternOfKind = [];
        private long entries;
        private int updates;

        public List<TwinGroup> Groups { get; } = [];

        public List<Step> Steps { get; } = [];

        public List<Trapezoid> Trapezoids { get; } = [];

        public int LargestTwin { get; private set; }

        public int TwinScratch { get; private set; }

        public int TwinUpdates { get; private set; }

        private Start Next => new(Groups.Count, Steps.Count, Trapezoids.Count, entries, entries);

        /// <summary>Adds a bundle, and returns its start and its end.</summary>
        public (Start, Start) Add(ReadOnlySpan<TwinFinder.Piece> pieces)
        {
            var start = Next;
            long frontEntries = AddSteps(pieces);
            AddGroups(pieces, CollectionsMarshal.AsSpan(Steps)[start.Step..]);
            start = start with { EndEntry = entries + frontEntries };

            // Columns are copied in whole strips, which must not reach into the next thread's bundle.
            entries = (start.EndEntry + 2 * Strips.Rows - 1) & -Strips.Rows;
            return (start, Next);
        }

        private static bool ShareDestinations(in TwinFinder.Piece one, in TwinFinder.Piece other) =>
            one.Parent >= 0 && one.Parent == other.Parent
            && one.Fronts.Destinations.SequenceEqual(other.Fronts.Destinations);

        /// <summary>Lists the twins too, and returns the other fronts' entries of L.</summary>
        private long AddSteps(ReadOnlySpan<TwinFinder.Piece> pieces)
        {
            twins.Clear();
            kinds.Clear();
            patternOfKind.Clear();
            long frontEntries = 0;
            for (int piece = 0; piece < pieces.Length; piece++)
            {
                var fronts = pieces[piece].Fronts;
                var (at, shape) = (fronts.Start, fronts.Root);
                if (pieces[piece].IsTwin)
                {
                    twins.Add((KindOf(fronts), piece));
                    at = at with { Row = fronts.FirstUpdateRow };
                    shape = new FrontShape(0, (ushort)fronts.UpdateRows, shape.IsRoot, 0, 0, 0);
                }
                Steps.Add(new Step(at, shape, TwinUpdate: -1));
                if (shape.Pivots > 0)
                    Trapezoids.Add(new Trapezoid(at.Row, shape.Pivots, shape.Order));
                frontEntries += TrapezoidSolves.Entries(shape.Pivots, shape.Order);
            }
            return frontEntries;
        }

        /// <summary>Kinds are numbered within the bundle, so that their order does not depend on the rank.</summary>
        private int KindOf(in Subtree twin)
        {
            ref nint pattern = ref CollectionsMarshal.GetValueRefOrAddDefault(patterns, twin, out bool isKnown);
            if (!isKnown)
            {
                var built = patternBuilder.Build(twin);
                pattern = (nint)built;
                LargestTwin = Math.Max(LargestTwin, built->Order);
                TwinScratch = Math.Max(TwinScratch, TwinFactor.ScratchEntries(*built));
            }
            if (kinds.TryAdd(pattern, kinds.Count))
                patternOfKind.Add(pattern);
            return kinds[pattern];
        }

        private void AddGroups(ReadOnlySpan<TwinFinder.Piece> pieces, Span<Step> steps)
        {
            twins.Sort();
            updates = 0;
            for (var left = CollectionsMarshal.AsSpan(twins); !left.IsEmpty; left = left[Groups[^1].Count..])
            {
                int count = 1;
                while (count < Math.Min(left.Length, TwinGroup.Lanes) && left[count].Kind == left[0].Kind)
                    count++;
                AddGroup(left[..count], pieces, steps);
            }
            TwinUpdates = Math.Max(TwinUpdates, updates);
        }

        private void AddGroup(
            ReadOnlySpan<(int Kind, int Piece)> lanes, ReadOnlySpan<TwinFinder.Piece> pieces, Span<Step> steps)
        {
            var pattern = (TwinPattern*)patternOfKind[lanes[0].Kind];
            var group = new TwinGroup { Pattern = pattern, Count = lanes.Length, SumsUpdates = true };
            foreach (var (_, piece) in lanes[1..])
                group.SumsUpdates &= ShareDestinations(pieces[lanes[0].Piece], pieces[piece]);
            for (int lane = 0; lane < lanes.Length; lane++)
            {
                ref var step = ref steps[lanes[lane].Piece];
                var shape = lane > 0 && group.SumsUpdates ? step.Shape with { Order = 0 } : step.Shape;
                step = new Step(step.At, shape, updates);
                for (int each = lane; each < TwinGroup.Lanes; each++)
                    group.Set(each, pieces[lanes[lane].Piece].Fronts, updates);
                updates = checked(updates + (int)FrontCost.UpdateEntries(shape.Order));
            }
            Groups.Add(group);
            entries += group.Entries;
        }
    }
}
