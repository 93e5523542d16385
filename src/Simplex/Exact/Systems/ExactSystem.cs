using System.Numerics;
using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Modular;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Systems;

/// <summary>
/// One of the two square systems of a basis, solved in fractions a block at a time. A block of one equation is a
/// substitution, and a larger one is lifted. Each block has its own denominator, so a part of the model whose numbers
/// are short stays short.
/// </summary>
internal sealed class ExactSystem
{
    private readonly LinearForms forms;
    private readonly BlockTriangularForm blocks;

    /// <summary>For each block of several equations, its solver, and the unit that makes each equation whole.</summary>
    private readonly Dictionary<int, (PadicSolver Solver, Numeral[] Units)> lifted = [];

    public ExactSystem(LinearForms forms, int[] equations, WorkMeter meter)
    {
        (this.forms, blocks) = (forms, new BlockTriangularForm(forms, equations, meter));
        DependentEquations = blocks.UnmatchedEquations;
        var placeInBlock = new int[forms.Unknowns];
        Array.Fill(placeInBlock, -1);
        for (int unknown = 0; unknown < forms.Unknowns; unknown++)
        {
            if (blocks.EquationOf[unknown] < 0)
                UndeterminedUnknowns.Add(unknown);
        }
        for (int block = 0; block < blocks.Blocks; block++)
        {
            if (blocks[block].Length > 1)
                Factor(block, placeInBlock, meter);
        }
    }

    /// <summary>Some equations that follow from the others, if the system is singular.</summary>
    public List<int> DependentEquations { get; }

    /// <summary>Some unknowns that the other equations then leave open.</summary>
    public List<int> UndeterminedUnknowns { get; } = [];

    public bool IsSingular => DependentEquations.Count + UndeterminedUnknowns.Count > 0;

    /// <summary>The point at which each equation's form has the given value. The system must not be singular.</summary>
    public Quotient[] Solve(Func<int, Numeral> side, WorkMeter meter)
    {
        var (point, sum) = (new Quotient[forms.Unknowns], new QuotientSum(meter));

        // The unknowns that are still to be found are zero, so a whole form sums only the known ones.
        Quotient Remainder(int unknown, Numeral unit)
        {
            sum.Add(forms, blocks.EquationOf[unknown], point);
            sum.Add(-side(blocks.EquationOf[unknown]));
            return sum.TakeOver(-unit);
        }

        for (int block = 0; block < blocks.Blocks; block++)
        {
            var unknowns = blocks[block];
            if (unknowns is [int only])
            {
                point[only] = Remainder(only, Pivot(only));
                continue;
            }
            var (solver, units) = lifted[block];
            var remainders = new Quotient[unknowns.Length];
            for (int k = 0; k < remainders.Length; k++)
                remainders[k] = Remainder(unknowns[k], units[k]);
            if (Array.TrueForAll(remainders, remainder => remainder.Sign == 0))
                continue;
            var (numerators, denominator) = Lift(solver, remainders, sum, meter);
            for (int k = 0; k < numerators.Length; k++)
                point[unknowns[k]] = new Quotient(numerators[k], denominator);
        }
        meter.Add(20L * point.Length);
        return point;
    }

    private static (BigInteger[] Numerators, BigInteger Denominator) Lift(
        PadicSolver solver, Quotient[] side, QuotientSum sum, WorkMeter meter)
    {
        var (common, cofactors) = (BigInteger.One, new Dictionary<BigInteger, BigInteger>());
        foreach (var entry in side)
        {
            if (cofactors.TryAdd(entry.Denominator, default))
                common = sum.Multiply(common, sum.Cofactors(common, entry.Denominator).ForFirst);
        }
        foreach (var denominator in cofactors.Keys.ToArray())
            cofactors[denominator] = common / denominator;
        var (numerators, own) = solver.Solve(
            Array.ConvertAll(side, entry => sum.Multiply(entry.Numerator, cofactors[entry.Denominator])), meter);

        // What cancels from the whole block is not handed on to the later ones.
        var cancelled = common;
        for (int k = 0; k < numerators.Length && !cancelled.IsOne; k++)
        {
            meter.Add(2 * QuotientSum.ProductWork(cancelled, numerators[k]));
            meter.Check();
            cancelled = BigInteger.GreatestCommonDivisor(cancelled, numerators[k]);
        }
        return cancelled.IsOne
            ? (numerators, sum.Multiply(own, common))
            : (Array.ConvertAll(numerators, numerator => numerator / cancelled), sum.Multiply(own, common / cancelled));
    }

    /// <summary>An unknown's coefficient in the equation that is matched with it.</summary>
    private Numeral Pivot(int unknown)
    {
        var form = forms[blocks.EquationOf[unknown]];
        int place = 0;
        while (form[place].Unknown != unknown)
            place++;
        return forms.Coefficient(form[place]);
    }

    private void Factor(int block, int[] placeInBlock, WorkMeter meter)
    {
        int[] unknowns = blocks[block].ToArray();
        for (int k = 0; k < unknowns.Length; k++)
            placeInBlock[unknowns[k]] = k;
        var (matrix, units) = (new SparseRows<BigInteger>(), new Numeral[unknowns.Length]);
        List<(int Place, Numeral Coefficient)> row = [];
        for (int k = 0; k < unknowns.Length; k++, matrix.EndRow())
        {
            row.Clear();
            int twos = int.MaxValue, fives = int.MaxValue;
            foreach (var term in forms[blocks.EquationOf[unknowns[k]]])
            {
                if (placeInBlock[term.Unknown] < 0)
                    continue;
                var coefficient = forms.Coefficient(term);
                (twos, fives) = (Math.Min(twos, coefficient.Twos), Math.Min(fives, coefficient.Fives));
                row.Add((placeInBlock[term.Unknown], coefficient));
            }
            units[k] = new Numeral(1, twos, fives);
            foreach (var (place, coefficient) in row)
                matrix.Add(place, coefficient.InUnits(twos, fives));
        }
        foreach (int unknown in unknowns)
            placeInBlock[unknown] = -1;
        meter.Add(100L * matrix.Nonzeros);

        var solver = new PadicSolver(matrix, PrimeField.All[0], meter);
        for (int next = 1; solver.Factor.IsSingular && next < PrimeField.All.Length; next++)
            solver = new PadicSolver(matrix, PrimeField.All[next], meter);
        lifted[block] = (solver, units);
        if (!solver.Factor.IsSingular)
            return;
        DependentEquations.AddRange(solver.Factor.RowsWithoutPivot.Select(k => blocks.EquationOf[unknowns[k]]));
        UndeterminedUnknowns.AddRange(solver.Factor.ColumnsWithoutPivot.Select(k => unknowns[k]));
    }
}
