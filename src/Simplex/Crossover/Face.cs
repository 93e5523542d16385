using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// The rows and variables that the pushes of one side can reach, cut into independent blocks.
/// <para>
/// Primal pushes exchange only tied variables, those with no reduced cost, and so keep the span of the basic ones.
/// Dual pushes exchange only the others, which complete that span. So the two sides do not depend on each other. Each
/// also leaves out the triangular part of the basis that it cannot move. What is left of the basis is still square and
/// nonsingular, and so is its share of each connected component. Only <see cref="FaceKind.PrimalWithoutLinks"/> has no
/// basis yet.
/// </para>
/// </summary>
internal sealed class Face
{
    /// <summary>A column with so many entries is taken for a link, such as a first-stage decision.</summary>
    public const int LinkEntries = 500;

    /// <summary>Small components are gathered to blocks of about this many rows.</summary>
    private const int LeastBlockRows = 1_000;

    private const int Outside = -1;

    private readonly TiedVariables tied;
    private readonly SparseMatrix matrix;
    private readonly bool[] includesRow;
    private readonly bool[] includes;
    private Buckets rowsByBlock;
    private Buckets columnsByBlock;

    public Face(BasicSolution solution, TiedVariables tied, FaceKind kind)
    {
        (Solution, this.tied, Kind, matrix) = (solution, tied, kind, solution.Form.Matrix);
        (includesRow, includes) = (new bool[matrix.Rows], new bool[matrix.Columns]);
        PlaceOfRow = new int[matrix.Rows];
        if (IsPrimal)
            ChoosePrimalLines();
        else
            ChooseDualLines();
        Blocks = [.. Enumerable.Range(0, Cut()).Select(number => new FaceBlock(this, number))];
    }

    public BasicSolution Solution { get; }

    public FaceKind Kind { get; }

    public bool IsPrimal => Kind != FaceKind.Dual;

    public FaceBlock[] Blocks { get; }

    /// <summary>Each row's number within its block, or −1.</summary>
    public int[] PlaceOfRow { get; }

    public ReadOnlySpan<int> RowsOf(int block) => rowsByBlock[block];

    /// <summary>A block's variables, but for the logicals of its rows.</summary>
    public ReadOnlySpan<int> ColumnsOf(int block) => columnsByBlock[block];

    public bool Includes(int variable) => includes[variable];

    /// <summary>Whether the pushes of this side may change a variable. Those of the other side then do not.</summary>
    public bool Moves(int variable) => includes[variable] && tied.Contains(variable) == IsPrimal;

    /// <summary>
    /// A row whose logical completes the basis follows from the others. A row with one variable left holds it still.
    /// </summary>
    private void ChoosePrimalLines()
    {
        var status = Solution.Status;
        for (int row = 0, j = Solution.Form.Columns; row < matrix.Rows; row++, j++)
            includesRow[row] = tied.Contains(j) || status[j] != BasisStatus.Basic;

        // The exclusive or of a row's variables names the last one that is left.
        var left = new (int Count, int Names)[matrix.Rows];
        foreach (int j in tied.Variables)
        {
            includes[j] = status[j] is BasisStatus.Basic or BasisStatus.Zero
                && (Kind == FaceKind.Primal || matrix.Count(j) < LinkEntries);
            foreach (int row in includes[j] ? matrix.Indices(j) : [])
                left[row] = (left[row].Count + 1, left[row].Names ^ j);
        }

        Stack<int> singletons = [];
        for (int first = 0; first < matrix.Rows; first++)
        {
            for (singletons.Push(first); singletons.TryPop(out int row);)
            {
                var (count, j) = left[row];
                if (count != 1 || !includesRow[row])
                    continue;
                includesRow[row] = includes[j] = false;
                foreach (int other in matrix.Indices(j))
                {
                    if ((left[other] = (left[other].Count - 1, left[other].Names ^ j)).Count == 1)
                        singletons.Push(other);
                }
            }
        }
    }

    /// <summary>A tied basic variable with one row left holds that row's dual still.</summary>
    private void ChooseDualLines()
    {
        Array.Fill(includesRow, true);
        for (int j = 0; j < includes.Length; j++)
        {
            includes[j] = Solution.Status[j] == BasisStatus.Basic
                || (!tied.Contains(j) && Solution.Moves[j] != Bases.Moves.None);
        }

        var variables = tied.Variables;
        int[] rowsLeft = [.. variables.Select(j => includes[j] ? matrix.Count(j) : 0)];
        Stack<int> singletons = [];
        for (int first = 0; first < rowsLeft.Length; first++)
        {
            for (singletons.Push(first); singletons.TryPop(out int k);)
            {
                if (rowsLeft[k] != 1)
                    continue;
                int row = FirstRow(variables[k]);
                includesRow[row] = includes[variables[k]] = false;
                foreach (int other in tied.ByRow.Indices(row))
                {
                    if (--rowsLeft[other] == 1)
                        singletons.Push(other);
                }
            }
        }
    }

    /// <summary>Gives each component that has pushes to a block, and returns the number of blocks.</summary>
    private int Cut()
    {
        var components = new RowComponents(matrix.Rows);
        var rowOf = new int[matrix.Columns];
        for (int j = 0; j < rowOf.Length; j++)
        {
            rowOf[j] = Outside;
            foreach (int row in includes[j] ? matrix.Indices(j) : [])
            {
                if (includesRow[row])
                    rowOf[j] = rowOf[j] == Outside ? row : components.Join(rowOf[j], row);
            }
        }

        var (hasPushes, blockOfRow) = (new bool[matrix.Rows], new int[matrix.Rows]);
        for (int j = 0; j < rowOf.Length; j++)
        {
            if (rowOf[j] != Outside && (IsPrimal ? PrimalPush.IsDue(Solution, j) : DualPush.IsDue(Solution, j)))
                hasPushes[components.FirstRow(rowOf[j])] = true;
        }
        var (blocks, rowsInLast, placed) = (0, LeastBlockRows, new List<int>());
        for (int row = 0; row < matrix.Rows; row++)
        {
            int first = components.FirstRow(row);
            if (first == row && hasPushes[row])
            {
                if (rowsInLast >= LeastBlockRows)
                {
                    (blocks, rowsInLast) = (blocks + 1, 0);
                    placed.Add(0);
                }
                rowsInLast += components.Size(row);
            }
            int block = blockOfRow[row] = !hasPushes[first] ? Outside : first == row ? blocks - 1 : blockOfRow[first];
            PlaceOfRow[row] = block == Outside ? Outside : placed[block]++;
        }

        var blockOfColumn = rowOf.AsSpan(0, Solution.Form.Columns);
        foreach (ref int entry in blockOfColumn)
            entry = entry == Outside ? Outside : blockOfRow[entry];
        (rowsByBlock, columnsByBlock) = (new Buckets(blockOfRow, blocks), new Buckets(blockOfColumn, blocks));
        return blocks;
    }

    private int FirstRow(int variable)
    {
        int entry = matrix.Start[variable];
        while (!includesRow[matrix.Index[entry]])
            entry++;
        return matrix.Index[entry];
    }

    /// <summary>Disjoint sets of rows, each named by its first.</summary>
    private readonly struct RowComponents(int rows)
    {
        private readonly int[] parent = [.. Enumerable.Range(0, rows)];
        private readonly int[] others = new int[rows];

        public int Size(int first) => 1 + others[first];

        public int FirstRow(int row) => DisjointSets.Root(parent, row);

        /// <summary>Returns the first row of the union.</summary>
        public int Join(int row, int other)
        {
            (row, other) = (FirstRow(row), FirstRow(other));
            var (first, second) = (Math.Min(row, other), Math.Max(row, other));
            if (first != second)
                (parent[second], others[first]) = (first, others[first] + Size(second));
            return first;
        }
    }
}

internal enum FaceKind
{
    Primal,
    Dual,

    /// <summary>The primal side while its linking columns stand still. It is cut before there is a basis.</summary>
    PrimalWithoutLinks,
}
