using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Exact.Systems;

/// <summary>
/// A linear form for each variable of a program, which makes the primal and the dual side alike. On the primal side the
/// unknowns are the columns' values, and a form gives its variable's value: it is a unit vector, or a row of A. On the
/// dual side the unknowns are the duals, and a form gives its variable's price: it is a column of [A −I].
/// <para>
/// So a basis is two square systems. The nonbasic variables' values are their bounds, and the basic variables' prices
/// are their costs.
/// </para>
/// </summary>
internal sealed class LinearForms
{
    /// <summary>The place in the program's matrix of an entry ±1 that is not in it.</summary>
    private const int Unit = -1;

    private readonly Func<int, Numeral> entry;
    private readonly int[] start;
    private readonly Term[] terms;

    private LinearForms(ExactProgram program, int unknowns, int[] start, Term[] terms) =>
        (entry, Unknowns, this.start, this.terms) = (program.Entry, unknowns, start, terms);

    public int Unknowns { get; }

    public int Count => start.Length - 1;

    public ReadOnlySpan<Term> this[int variable] => terms.AsSpan(start[variable]..start[variable + 1]);

    public static LinearForms Values(ExactProgram program)
    {
        var (matrix, columns) = (program.Rounded.Matrix, program.Columns);
        var start = new int[program.Variables + 1];
        Array.Fill(start, 1, 1, columns);
        foreach (var (row, _, _) in Entries(matrix))
            start[columns + row + 1]++;
        for (int variable = 0; variable < program.Variables; variable++)
            start[variable + 1] += start[variable];

        var (terms, next) = (new Term[start[^1]], start[columns..]);
        for (int column = 0; column < columns; column++)
            terms[column] = new Term(column, Unit, 1);
        foreach (var (row, column, place) in Entries(matrix))
            terms[next[row]++] = new Term(column, place, matrix.Value[place]);
        return new LinearForms(program, columns, start, terms);
    }

    public static LinearForms Prices(ExactProgram program)
    {
        var matrix = program.Rounded.Matrix;
        var (start, terms, count) = (new int[program.Variables + 1], new Term[matrix.Nonzeros + matrix.Rows], 0);
        for (int variable = 0; variable < program.Variables; start[++variable] = count)
        {
            if (variable >= matrix.Columns)
            {
                terms[count++] = new Term(variable - matrix.Columns, Unit, -1);
                continue;
            }
            for (int place = matrix.Start[variable]; place < matrix.Start[variable + 1]; place++)
            {
                if (matrix.Value[place] != 0)
                    terms[count++] = new Term(matrix.Index[place], place, matrix.Value[place]);
            }
        }
        return new LinearForms(program, matrix.Rows, start, terms);
    }

    public Numeral Coefficient(Term term) => term.Place == Unit ? new Numeral((int)term.Rounded) : entry(term.Place);

    private static IEnumerable<(int Row, int Column, int Place)> Entries(SparseMatrix matrix)
    {
        for (int column = 0; column < matrix.Columns; column++)
        {
            for (int place = matrix.Start[column]; place < matrix.Start[column + 1]; place++)
            {
                if (matrix.Value[place] != 0)
                    yield return (matrix.Index[place], column, place);
            }
        }
    }

    /// <summary>
    /// An unknown with a coefficient that is not zero, and that coefficient's place and nearest double.
    /// </summary>
    public readonly record struct Term(int Unknown, int Place, double Rounded);
}
