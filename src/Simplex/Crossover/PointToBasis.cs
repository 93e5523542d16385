using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Goes from a nearly optimal interior point to a nearly optimal basis, after Megiddo, and Bixby and Saltzman.
/// <para>
/// The point is first made complementary: each variable either goes to a bound, or is called interior and gets a
/// reduced cost of zero. The starting basis has as many interior variables as are independent. Dual pushes then remove
/// the reduced costs of the other basic variables, and primal pushes take the other interior variables to bounds.
/// Neither changes the objective, and the blocks of each <see cref="Face"/> take their pushes side by side. What the
/// point's own errors leave is for the simplex method to clean up.
/// </para>
/// </summary>
internal static class PointToBasis
{
    /// <summary>Fewer pushes than this share of the rows, or than this many, do not repay copying blocks.</summary>
    private const int RowsPerPush = 50, FewPushes = 100;

    /// <summary>A scaled reduced cost, or distance to a bound, up to this size is the rounding of a zero.</summary>
    private const double NoPrice = 1e-11, NoRoom = 1e-11;

    public static void Run(BasicSolution solution, Point point, BlockWorkers workers)
    {
        solution.RestoreForm();
        Scale(solution, point);
        PushByBlocks(solution, workers);
        Heap.Sweep();

        // After the blocks, only those pushes are left that lie in no block or failed in theirs.
        solution.FactorBasicVariables();
        new DualPush(solution).Run();
        new PrimalPush(solution).Run(avoidHugeBounds: true);
    }

    /// <summary>Chooses the starting basis, and takes the pushes of each side that has many.</summary>
    private static void PushByBlocks(BasicSolution solution, BlockWorkers workers)
    {
        var tied = new TiedVariables(solution, MakeComplementary(solution));
        if (TryPushWithoutLinks(solution, tied, workers))
            tied = new TiedVariables(solution, MakeComplementary(solution));
        tied.PlaceStartingBasis();
        Heap.Sweep();

        int primal = solution.Status.AsSpan().Count(BasisStatus.Zero), dual = 0;
        for (int j = 0; j < solution.Status.Length; j++)
            dual += DualPush.IsDue(solution, j) ? 1 : 0;
        if (!AreMany(primal + dual, solution))
            return;
        FaceKind[] kinds = primal <= FewPushes ? [FaceKind.Dual]
            : dual == 0 ? [FaceKind.Primal]
            : [FaceKind.Primal, FaceKind.Dual];
        var sides = new Face[kinds.Length];
        workers.Team.For(sides.Length, (side, _) => sides[side] = new Face(solution, tied, kinds[side]));
        solution.Meter.Add(4L * solution.Form.Matrix.Nonzeros + 20L * solution.Form.Variables);
        workers.Push(sides.SelectMany(side => side.Blocks), solution.Meter);
    }

    private static bool AreMany(int pushes, BasicSolution solution) =>
        pushes > Math.Max(FewPushes, solution.Form.Rows / RowsPerPush);

    /// <summary>
    /// A few long columns can join what would otherwise be many small blocks, as a first stage joins its scenarios. If
    /// so, those blocks choose bases of their own and push while the links stand still. That leaves the whole about
    /// one primal push for each link.
    /// </summary>
    private static bool TryPushWithoutLinks(BasicSolution solution, TiedVariables tied, BlockWorkers workers)
    {
        var matrix = solution.Form.Matrix;
        if (!tied.Variables.Exists(j => matrix.Count(j) >= Face.LinkEntries && PrimalPush.IsDue(solution, j)))
            return false;
        var blocks = new Face(solution, tied, FaceKind.PrimalWithoutLinks).Blocks;
        solution.Meter.Add(2L * matrix.Nonzeros + 10L * solution.Form.Variables);
        if (!AreMany(blocks.Sum(block => Math.Max(block.Excess, 0)), solution)
            || blocks.Max(block => block.Size) > blocks.Sum(block => block.Size) / 2)
        {
            return false;
        }
        workers.Push(blocks, solution.Meter);
        Heap.Sweep();
        return true;
    }

    private static void Scale(BasicSolution solution, Point point)
    {
        var (form, value) = (solution.Form, solution.Value);
        var dual = new double[form.Rows];
        for (int row = 0; row < form.Rows; row++)
            (dual[row], value[form.Columns + row]) = (point.Dual[row] / form.DualUnit(form.Columns + row), 0);
        for (int j = 0; j < form.Columns; j++)
        {
            value[j] = point.Value[j] / form.Unit[j];
            for (int k = form.Matrix.Start[j]; k < form.Matrix.Start[j + 1]; k++)
                value[form.Columns + form.Matrix.Index[k]] += form.Matrix.Value[k] * value[j];
        }
        for (int j = 0; j < form.Variables; j++)
            solution.ReducedCost[j] = form.Cost[j] - form.Matrix.Dot(j, dual);
    }

    /// <summary>
    /// Of a variable's distance to a bound and the reduced cost that presses it there, the smaller becomes zero.
    /// Interior variables keep their values under the status <see cref="BasisStatus.Zero"/>. Returns the variables that
    /// are left with no reduced cost.
    /// </summary>
    private static List<int> MakeComplementary(BasicSolution solution)
    {
        List<int> tied = [];
        for (int j = 0; j < solution.Value.Length; j++)
        {
            double value = Math.Clamp(solution.Value[j], solution.Lower[j], solution.Upper[j]);
            double below = value - solution.Lower[j], above = solution.Upper[j] - value;
            double price = solution.ReducedCost[j];
            if (below <= Math.Max(price, NoRoom) && (price >= 0 || above > -price))
                solution.Place(j, BasisStatus.AtLower);
            else if (above <= Math.Max(-price, NoRoom))
                solution.Place(j, BasisStatus.AtUpper);
            else
                solution.PlaceBetweenBounds(j, value);
            if (solution.DualInfeasibility(j) > 0 || Math.Abs(price) <= NoPrice)
                solution.ReducedCost[j] = 0;
            if (solution.ReducedCost[j] == 0 && solution.Moves[j] != Moves.None)
                tied.Add(j);
        }
        return tied;
    }
}
