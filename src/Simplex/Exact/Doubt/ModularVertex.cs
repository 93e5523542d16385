using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Exact.Modular;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Doubt;

/// <summary>
/// The values and duals of a basis modulo a prime. A fraction that is not zero, however tiny, is zero modulo the prime
/// only by a chance of one in 2⁵². So one factor in machine words tells true zeros from numbers too small to see.
/// </summary>
internal sealed class ModularVertex
{
    private const int None = -1;

    private readonly PrimeField prime = PrimeField.All[0];
    private readonly Dictionary<(int Twos, int Fives), ulong> powers = [];

    /// <summary>The residues of some recent numbers, by a hash of their doubles. Most models repeat a few.</summary>
    private readonly (double Rounded, ulong Residue)[] recent = new (double, ulong)[256];

    private readonly ExactProgram program;
    private readonly SparseMatrix matrix;
    private readonly BasisStatus[] status;
    private readonly int[] basicColumns;
    private readonly int[] tightRows;
    private readonly ulong[] value;
    private readonly ulong[] dual;

    /// <param name="program">Its equal doubles must stand for equal numbers.</param>
    /// <param name="status">The statuses of a basis.</param>
    /// <param name="meter">Counts the work.</param>
    public ModularVertex(ExactProgram program, BasisStatus[] status, WorkMeter meter)
    {
        (this.program, matrix, this.status) = (program, program.Rounded.Matrix, status);
        basicColumns = [.. Enumerable.Range(0, program.Columns).Where(j => status[j] == BasisStatus.Basic)];
        tightRows = [.. Enumerable.Range(0, program.Rows).Where(i => status[program.Columns + i] != BasisStatus.Basic)];
        var placeOf = new int[program.Rows];
        var kernel = new SparseRows<ulong>(basicColumns.Length, basicColumns.Sum(matrix.Count));
        Array.Fill(placeOf, None);
        for (int place = 0; place < tightRows.Length; place++)
            placeOf[tightRows[place]] = place;
        foreach (int column in basicColumns)
        {
            for (int k = matrix.Start[column]; k < matrix.Start[column + 1]; k++)
            {
                if (placeOf[matrix.Index[k]] != None)
                    kernel.Add(placeOf[matrix.Index[k]], Entry(k));
            }
            kernel.EndRow();
        }

        // The kernel is transposed: it has a row for each basic column, and a column for each tight row.
        var factor = ModularLu.Of(kernel, prime, meter);
        (value, dual, IsSingular) = (new ulong[program.Variables], new ulong[program.Rows], factor.IsSingular);
        if (IsSingular)
            return;
        SolveForValues(factor);
        SolveForDuals(factor);
    }

    public bool IsSingular { get; }

    /// <summary>Whether some basic variables are each exactly on one of their bounds.</summary>
    public bool AreOnBounds(List<(int Variable, bool IsUpper)> basics) =>
        basics.TrueForAll(basic => value[basic.Variable] == Bound(basic.Variable, basic.IsUpper));

    /// <summary>Whether the reduced costs of some nonbasic variables are all exactly zero.</summary>
    public bool HaveNoReducedCost(List<int> nonbasics) =>
        nonbasics.TrueForAll(j => (j < program.Columns ? ReducedCost(j) : dual[j - program.Columns]) == 0);

    private void SolveForValues(ModularLu factor)
    {
        for (int column = 0; column < program.Columns; column++)
            SetColumn(column, Home(column));
        var (first, solved) = (program.Columns, new ulong[basicColumns.Length]);
        ulong[] side = Array.ConvertAll(tightRows, row => prime.Subtract(Home(first + row), value[first + row]));
        factor.SolveTransposed(side, solved);
        for (int place = 0; place < solved.Length; place++)
            SetColumn(basicColumns[place], solved[place]);
    }

    private void SolveForDuals(ModularLu factor)
    {
        var solved = new ulong[tightRows.Length];
        factor.Solve(Array.ConvertAll(basicColumns, Cost), solved);
        for (int place = 0; place < solved.Length; place++)
            dual[tightRows[place]] = solved[place];
    }

    /// <summary>Gives a column its value, and adds its terms to the rows' activities.</summary>
    private void SetColumn(int column, ulong own)
    {
        value[column] = own;
        for (int k = matrix.Start[column]; k < matrix.Start[column + 1] && own != 0; k++)
        {
            ref ulong activity = ref value[program.Columns + matrix.Index[k]];
            activity = prime.Add(activity, prime.Multiply(Entry(k), own));
        }
    }

    private ulong ReducedCost(int column)
    {
        ulong rest = Cost(column);
        for (int k = matrix.Start[column]; k < matrix.Start[column + 1]; k++)
        {
            if (dual[matrix.Index[k]] != 0)
                rest = prime.Subtract(rest, prime.Multiply(Entry(k), dual[matrix.Index[k]]));
        }
        return rest;
    }

    private ulong Home(int variable) => status[variable] is BasisStatus.AtLower or BasisStatus.AtUpper
        ? Bound(variable, status[variable] == BasisStatus.AtUpper)
        : 0;

    private ulong Bound(int variable, bool isUpper) => isUpper
        ? Residue(program.RoundedUpper(variable), program.Upper, variable)
        : Residue(program.RoundedLower(variable), program.Lower, variable);

    private ulong Entry(int place) => Residue(matrix.Value[place], program.Entry, place);

    private ulong Cost(int column) => Residue(program.Rounded.Cost[column], program.Cost, column);

    private ulong Residue(double rounded, Func<int, Numeral> exact, int index)
    {
        if (rounded == 0)
            return 0;
        ref var known = ref recent[(BitConverter.DoubleToUInt64Bits(rounded) * 0x9E3779B97F4A7C15) >> 56];
        if (known.Rounded == rounded)
            return known.Residue;
        var number = exact(index);
        if (!powers.TryGetValue((number.Twos, number.Fives), out ulong unit))
            powers[(number.Twos, number.Fives)] = unit = prime.Multiply(Power(2, number.Twos), Power(5, number.Fives));
        known = (rounded, prime.Multiply(prime.Encode(number.Mantissa), unit));
        return known.Residue;
    }

    private ulong Power(int radix, int exponent) =>
        prime.Power(exponent < 0 ? prime.Invert(prime.Encode(radix)) : prime.Encode(radix), Math.Abs(exponent));
}
