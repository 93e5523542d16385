using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Bases;

/// <summary>
/// The scaled problem that the simplex method sees: minimise c·z subject to [A −I]·z = 0 and bounds on z. The first
/// variables are the program's columns. After them comes a logical variable for each row, which is the row's activity
/// and carries its sides. A logical's reduced cost is its row's dual. Scales are powers of two, so nothing is rounded.
/// </summary>
internal sealed class ComputationalForm
{
    /// <summary>
    /// A scaled bound this large usually stands for infinity. A variable held there would leave its rows few digits.
    /// </summary>
    public const double Huge = 1e7;

    private LinearProgram? program;

    public ComputationalForm(LinearProgram program, Scales scales)
    {
        Unit = new double[program.Columns + program.Rows];
        scales.Column.CopyTo(Unit, 0);
        for (int row = 0; row < program.Rows; row++)
            Unit[program.Columns + row] = 1 / scales.Row[row];
        ObjectiveScale = scales.Objective;
        Matrix = Scaled(program.Matrix, scales);
        (Cost, Lower, Upper) = (new double[Unit.Length], new double[Unit.Length], new double[Unit.Length]);
        Load(program);
    }

    /// <summary>
    /// A form with no program, units or costs, which serves pushes alone. It takes the arrays over, and those of the
    /// matrix must have room for the logicals.
    /// </summary>
    public ComputationalForm(SparseMatrix columns, double[] lower, double[] upper)
    {
        Matrix = WithLogicals(columns, columns.Index, columns.Value);
        (Lower, Upper, Cost, Unit) = (lower, upper, [], []);
    }

    public bool HasProgram => program is not null;

    /// <summary>The program in its own units.</summary>
    public LinearProgram Program => program ?? throw new InvalidOperationException("The form is only for pushes.");

    public SparseMatrix Matrix { get; }

    public double[] Cost { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>A variable's value in the program is this times its value here.</summary>
    public double[] Unit { get; }

    /// <summary>The objective here is this times the program's.</summary>
    public double ObjectiveScale { get; }

    public int Rows => Matrix.Rows;

    public int Columns => Variables - Rows;

    public int Variables => Matrix.Columns;

    /// <summary>Whether a bound is infinite, or so large that no variable is put there without need.</summary>
    public static bool IsHuge(double bound) => Math.Abs(bound) >= Huge;

    /// <summary>A variable's reduced cost in the program is this times its reduced cost here.</summary>
    public double DualUnit(int variable) => 1 / (Unit[variable] * ObjectiveScale);

    /// <summary>Takes the costs, bounds and sides of a program that has the same matrix.</summary>
    public void Load(LinearProgram program)
    {
        this.program = program;
        for (int j = 0; j < program.Columns; j++)
        {
            Cost[j] = program.Cost[j] * Unit[j] * ObjectiveScale;
            (Lower[j], Upper[j]) = (program.Lower[j] / Unit[j], program.Upper[j] / Unit[j]);
        }
        for (int row = 0, j = program.Columns; row < program.Rows; row++, j++)
            (Lower[j], Upper[j]) = (program.RowLower[row] / Unit[j], program.RowUpper[row] / Unit[j]);
    }

    /// <summary>The point, in the program's units, of scaled values and reduced costs.</summary>
    public Point Unscaled(double[] value, double[] reducedCost)
    {
        var point = new Point(new double[Columns], new double[Rows]);
        for (int j = 0; j < Columns; j++)
            point.Value[j] = value[j] * Unit[j] + 0.0; // Adding zero turns −0 into 0.
        for (int row = 0; row < Rows; row++)
            point.Dual[row] = reducedCost[Columns + row] * DualUnit(Columns + row) + 0.0;
        return point;
    }

    private static SparseMatrix Scaled(SparseMatrix matrix, Scales scales)
    {
        int[] start = matrix.Start;
        var index = GC.AllocateUninitializedArray<int>(checked(matrix.Nonzeros + matrix.Rows));
        var value = GC.AllocateUninitializedArray<double>(index.Length);
        matrix.Index.AsSpan(0, matrix.Nonzeros).CopyTo(index);
        for (int j = 0; j < matrix.Columns; j++)
        {
            for (int k = start[j]; k < start[j + 1]; k++)
                value[k] = matrix.Value[k] * scales.Row[index[k]] * scales.Column[j];
        }
        return WithLogicals(matrix, index, value);
    }

    /// <summary>Appends the logicals to arrays that hold the entries of a matrix.</summary>
    private static SparseMatrix WithLogicals(SparseMatrix matrix, int[] index, double[] value)
    {
        var start = GC.AllocateUninitializedArray<int>(matrix.Columns + matrix.Rows + 1);
        matrix.Start.CopyTo(start, 0);
        for (int row = 0, k = matrix.Nonzeros; row < matrix.Rows; row++, k++)
            (index[k], value[k], start[matrix.Columns + row + 1]) = (row, -1, k + 1);
        return new SparseMatrix(matrix.Rows, start, index, value);
    }
}
