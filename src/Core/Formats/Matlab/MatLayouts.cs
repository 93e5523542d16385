using static ParallelLp.Core.Formats.Matlab.RowKind;

namespace ParallelLp.Core.Formats.Matlab;

/// <summary>The layouts in which people save a linear program, each with the defaults of its own tool.</summary>
internal static class MatLayouts
{
    /// <summary>Of those with one name for their costs, the first whose marks are met is taken.</summary>
    public static MatLayout[] All { get; } =
    [
        new("COBRA", "c", Cobra("S", "b", "csense", "mets") with { DefaultSide = 0 }, Cobra("C", "d", "dsense", "ctrs"))
        {
            Marks = ["S"],
            Senses = ["osense", "osenseStr"],
            DefaultSense = ObjectiveSense.Maximize,
            ColumnNames = "rxns",
            Title = "modelID",
            IsAnnotated = true,
        },
        new("COBRA's LPproblem", "c", Cobra("A", "b", "csense", null))
        {
            Marks = ["csense"],
            Senses = ["osense"],
            Types = "vartype",
        },
        new("SciPy", "c", new("A_ub", "b_ub", AtMost), new("A_eq", "b_eq", Equal))
        {
            Marks = ["A_ub", "A_eq", "bounds"],
            BoundPairs = "bounds",
            Types = "integrality",
        },
        new("Octave's glpk", "c", new MatBlock("A", "b", Equal) { Kinds = "ctype", Letters = "SULFD" })
        {
            Marks = ["ctype"],
            Senses = ["sense", "s"],
            Types = "vartype",
        },
        new("MOSEK", "c", TwoSided("a", "blc", "buc") with { Names = "names.con" })
        {
            Marks = ["blc", "buc", "blx", "bux"],
            Lower = "blx",
            Upper = "bux",
            DefaultLower = double.NegativeInfinity,
            Constant = "cfix",
            Senses = ["objsense"],
            Integers = "ints.sub",
            ColumnNames = "names.var",
        },
        new("LIPSOL", "c", new MatBlock("A", "b", Equal))
        {
            Lower = "lbounds",
            Upper = "ubounds",
            Infinity = "BIG",
            Title = "NAME",
        },

        // linprog's manual calls the inequalities Aineq and bineq in a struct, and A and b outside one.
        new("linprog", "f", new("Aineq", "bineq", AtMost), new("A", "b", AtMost), new("Aeq", "beq", Equal))
        {
            DefaultLower = double.NegativeInfinity,
            Constant = "f0",
            Integers = "intcon",
        },
        new("CPLEX", "obj", TwoSided("A", "lhs", "rhs") with { Names = "rowname" })
        {
            Marks = ["lhs"],
            Senses = ["sense"],
            Types = "ctype",
            ColumnNames = "colname",
            Title = "name",
        },
        new("Gurobi", "obj", GurobiRows with { Names = "constrnames" })
        {
            Constant = "objcon",
            Senses = ["modelsense"],
            Types = "vtype",
            ColumnNames = "varnames",
            Title = "modelname",
        },
        new("SuiteSparse", "aux.c", new MatBlock("A", "b", Equal))
        {
            Lower = "aux.lo",
            Upper = "aux.hi",
            Constant = "aux.z0",
            Title = "name",
        },
    ];

    private static MatBlock GurobiRows => new("A", "rhs", AtMost) { Kinds = "sense", Letters = "=<>", DefaultSide = 0 };

    private static MatBlock Cobra(string matrix, string side, string kinds, string? names) =>
        new(matrix, side, Equal) { Kinds = kinds, Letters = "ELG", Names = names };

    private static MatBlock TwoSided(string matrix, string lower, string upper) =>
        new(matrix, upper, AtMost) { LowerSide = lower, DefaultSide = double.PositiveInfinity };
}
