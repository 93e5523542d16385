using ParallelLp.Core.Threading;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Systems;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Distribution;

/// <summary>
/// Divides a standard form among the ranks that hold its factor. It runs on rank 0, or on each rank for its own view.
/// </summary>
internal sealed class ProblemSplitter
{
    private readonly Candidate system;
    private readonly KktBlocks blocks;

    public ProblemSplitter(StandardForm form, Candidate system, Blocking blocking)
    {
        (this.system, blocks) = (system, system.Blocks);
        Layout = new VectorLayout(form, blocking);
    }

    public VectorLayout Layout { get; }

    /// <summary>Whether the columns of B are rows of A.</summary>
    private bool IsTransposed => system.EliminatesRows;

    /// <summary>
    /// Where the factor finds its nodes and weights: rows in the head of a vector, and columns in its tail.
    /// </summary>
    public VectorHomes Homes()
    {
        var nodes = new Location[system.Factored.Order];
        Array.Fill(nodes, Location.Nowhere);
        int node = 0;
        foreach (int i in system.KeptRows)
            nodes[node++] = Layout.Rows.Homes[i];
        foreach (int j in blocks.HeldColumns)
            nodes[node++] = InTail(j);

        var weights = new Location[system.Factored.Product.Columns];
        for (int column = 0; column < weights.Length; column++)
        {
            int line = system.LineOf(system.Rewrite?.Origin(column) ?? column);
            weights[column] = IsTransposed ? Layout.Rows.Homes[line] : InTail(line);
        }
        return new VectorHomes(nodes, weights);
    }

    /// <summary>
    /// Returns the part of each of <see cref="VectorLayout.KnownRanks"/>. The products are planned side by side, since
    /// each takes a pass over A. Those of a view take turns, since they send messages and share their work arrays.
    /// </summary>
    public ProblemPart[] Split(ThreadTeam team, bool withHeldColumns)
    {
        var whole = new ProductRequest(system.Matrix.Transposed, Layout.Rows, Layout.Columns)
        {
            Packing = Layout.Rows.View is null ? null : new(team, system.Matrix.Nonzeros),
        };
        var plans = new ProductPlans();
        var systems = blocks.IsDefinite ? null : SystemParts(whole, plans);
        var held = withHeldColumns ? HeldParts(whole, plans) : null;
        var products = plans.AddBothWays(whole);
        var dense = system.Rewrite?.LeftOut is { Length: > 0 } leftOut ? DenseParts(whole, leftOut, plans) : null;
        bool isShared = system.Matrix.Nonzeros > 8 * LocalSweep.SegmentLength && whole.Packing is null;
        plans.Make(isShared ? team : ThreadTeam.Serial);
        return
        [
            .. Layout.KnownRanks.Select((rank, k) => new ProblemPart(
                Layout.FormOf(rank), products(k), systems?.Invoke(rank, k), dense?.Invoke(k), held?.Invoke(k))),
        ];
    }

    private static bool[] Marks(int length, int[] members)
    {
        var marks = new bool[length];
        foreach (int member in members)
            marks[member] = true;
        return marks;
    }

    private Location InTail(int column) =>
        Layout.Columns.Homes[column] with { Place = ~Layout.Columns.Homes[column].Place };

    /// <summary>Its result takes a rank, and that rank's place among the known ones.</summary>
    private Func<int, int, SystemPart> SystemParts(ProductRequest whole, ProductPlans plans)
    {
        var (rows, columns) = (system.Matrix.Rows, system.Matrix.Columns);
        bool[] held = Marks(columns, blocks.HeldColumns), eliminated = Marks(rows, blocks.EliminatedRows);
        var ofFolded = whole with { Used = Marks(columns, blocks.FoldedColumns) };
        var folded = system.EliminatesColumns ? null : plans.AddBothWays(ofFolded);
        var entries = IsTransposed ? plans.AddBothWays(whole with { Lines = eliminated, Used = held }) : null;
        var withFolded = Marks(rows, [.. blocks.FoldedEntries.Select(entry => entry.Row), .. Layout.Rows.Links]);
        var squares = plans.Add(ofFolded with { Lines = withFolded, Squared = true });
        return (rank, k) => new SystemPart(
            Layout.Columns.Pick(rank, held, false), Layout.Rows.Pick(rank, eliminated, false),
            squares(k), folded?.Invoke(k), entries?.Invoke(k));
    }

    private Func<int, HeldPart> HeldParts(ProductRequest whole, ProductPlans plans)
    {
        var request = whole with { Used = Marks(system.Matrix.Columns, blocks.HeldColumns) };
        var (squares, both) = (plans.Add(request.Transposed with { Squared = true }), plans.AddBothWays(request));
        return k => new HeldPart(both(k), squares(k));
    }

    private Func<int, DensePart> DenseParts(ProductRequest whole, int[] leftOut, ProductPlans plans)
    {
        int[] lines = Array.ConvertAll(leftOut, system.LineOf);
        var request = IsTransposed
            ? whole.Transposed with { Lines = Marks(system.Matrix.Columns, blocks.HeldColumns) }
            : whole;
        request = request with { Used = Marks(request.Matrix.Rows, lines) };
        var (squares, both) = (plans.Add(request with { Squared = true }), plans.AddBothWays(request));
        var homes = Array.ConvertAll(lines, line => request.Inputs.Homes[line]);
        return rank => new DensePart(
            both(rank), squares(rank), Array.ConvertAll(homes, home => home.Rank == rank ? home.Place : -1),
            IsTransposed);
    }
}
