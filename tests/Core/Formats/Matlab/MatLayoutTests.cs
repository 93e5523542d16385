using static ParallelLp.Tests.Formats.Samples;
using Variables = System.Collections.Generic.Dictionary<string, object>;

namespace ParallelLp.Tests.Formats;

/// <summary>The bakery as the users of each tool would save it.</summary>
public class MatLayoutTests
{
    private const string Plan = """
        max 3 bread + 7 cake
        st flour: 0.5 bread + 0.25 cake <= 40
           oven: bread + 2 cake >= 10
           order: bread - cake = 20
        bounds cake <= 30
        end
        """;

    private static readonly double[,] Matrix = { { 0.5, 0.25 }, { 1, 2 }, { 1, -1 } };
    private static readonly double[] Cost = [3, 7], Sides = [40, 10, 20], Lower = [0, 0], Upper = [Inf, 30];
    private static readonly double[] RowLower = [-Inf, 10, 20], RowUpper = [40, Inf, 20];
    private static readonly string[] Columns = ["bread", "cake"], Rows = ["flour", "oven", "order"];

    private static readonly Dictionary<string, Variables> Saved = new()
    {
        ["glpk"] = Of(("c", Cost), ("A", Matrix), ("b", Sides), ("ub", Upper), ("ctype", "ULS"), ("sense", -1.0)),
        ["LPproblem"] = Of(("c", Cost), ("A", Matrix), ("b", Sides), ("ub", Upper),
            ("csense", "LGE"), ("osense", -1.0)),
        ["MOSEK"] = Of(
            ("c", Cost), ("a", new Sparse(Matrix)), ("blc", RowLower), ("buc", RowUpper), ("blx", Lower),
            ("bux", Upper), ("objsense", "maximize")),
        ["CPLEX"] = Of(
            ("obj", Cost), ("A", Matrix), ("lhs", RowLower), ("rhs", RowUpper), ("ub", Upper), ("sense", "maximize")),
        ["Gurobi"] = Of(
            ("obj", Cost), ("A", Matrix), ("rhs", Sides), ("sense", "<>="), ("ub", Upper), ("modelsense", "Max"),
            ("vtype", "C"), ("varnames", Columns), ("constrnames", Rows)),
        ["COBRA"] = Of(
            ("c", Cost), ("S", Matrix), ("b", Sides), ("csense", "LGE"), ("lb", Lower), ("ub", Upper),
            ("osenseStr", "max"), ("rxns", Columns), ("mets", Rows), ("rev", Lower), ("metCharges", Sides)),
    };

    private readonly List<ModelWarning> warnings = [];

    public static TheoryData<string> Tools => [.. Saved.Keys];

    [Theory]
    [MemberData(nameof(Tools))]
    public void Each_layout_gives_the_model_as_variables_and_as_a_struct(string tool)
    {
        AssertSameNumbers(Read(Plan), ReadMat(Saved[tool]));
        AssertSameNumbers(Read(Plan), ReadMat(Of(("model", Saved[tool]))));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("Gurobi", "varnames")]
    [InlineData("COBRA", "rxns")]
    public void Names_are_kept_if_they_differ(string tool, string list)
    {
        AssertSame(Read(Plan), ReadMat(Saved[tool]));
        Assert.Equal(["x1", "x2"], ReadMat(With(tool, (list, Columns.Select(_ => "bun").ToArray()))).ColumnNames);
        Assert.Contains(list, Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_COBRA_models_quadratic_term_is_refused()
    {
        var model = Of(("model", With("COBRA", ("F", new double[,] { { 1, 0 }, { 0, 1 } }))));
        Assert.Contains("quadratic", Assert.Throws<SolverException>(() => ReadMat(model)).Cause);
    }

    [Fact]
    public void A_matrix_with_only_sides_and_costs_is_said_to_be_read_as_equations()
    {
        Assert.Equal(Sides, ReadMat(Of(("c", Cost), ("A", Matrix), ("b", Sides))).RowLower);
        Assert.Contains("A x = b", Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void SciPy_has_pairs_of_bounds()
    {
        var scipy = Of(("c", Cost), ("A_ub", Matrix), ("b_ub", Sides));
        Assert.Equal([0, 0], ReadMat(scipy).ColumnLower);
        Assert.Equal(Sides, ReadMat(scipy).RowUpper);

        scipy["bounds"] = new double[,] { { double.NaN, 4 }, { 1, double.NaN } };
        Assert.Equal([-Inf, 1], ReadMat(scipy).ColumnLower);
        Assert.Equal([4, Inf], ReadMat(scipy).ColumnUpper);

        scipy["bounds"] = new double[,] { { -2, 5 } };
        scipy["integrality"] = new double[] { 0, 1 };
        Assert.Equal([5, 5], ReadMat(scipy).ColumnUpper);
        Assert.Equal([1], ReadMat(scipy).RelaxedIntegers);
    }

    [Fact]
    public void A_part_beside_the_struct_is_used_unless_it_disagrees()
    {
        var problem = Of(("f", Cost), ("Aineq", Matrix), ("bineq", Sides));
        Assert.Equal(Upper, ReadMat(Of(("problem", problem), ("ub", Upper), ("bineq", Sides))).ColumnUpper);
        Assert.Contains("'ub' is used", Assert.Single(warnings).Text, StringComparison.Ordinal);
        AssertRefused(() => ReadMat(Of(("problem", problem), ("bineq", RowUpper))), 0, "differs from 'problem.bineq'");
        AssertRefused(() => ReadMat(Of(("problem", problem), ("H", Matrix))), 0, "quadratic");
    }

    [Fact]
    public void Each_tool_has_its_own_defaults()
    {
        Assert.Equal([-Inf, -Inf], ReadMat(With("MOSEK", ("blx", Array.Empty<double>()))).ColumnLower);
        Assert.Equal([-Inf, -10, 20], ReadMat(With("glpk", ("ctype", "FDS"))).RowLower);
        Assert.Equal([1, 1], ReadMat(With("Gurobi", ("vtype", "B"))).ColumnUpper);
        Assert.Equal(ObjectiveSense.Maximize, ReadMat(With("COBRA", ("osenseStr", Array.Empty<double>()))).Sense);
    }

    [Theory]
    [InlineData("glpk", "ctype", "ULG", "'G', which is none of SULFD")]
    [InlineData("glpk", "ctype", "UL", "must have 3")]
    [InlineData("glpk", "sense", 0.0, "must be 1 or 'min'")]
    [InlineData("COBRA", "osense", 1.0, "opposite senses")]
    [InlineData("COBRA", "evarlb", 1.0, "'evarlb' does not go with")]
    [InlineData("Gurobi", "vtype", "CS", "semicontinuous")]
    [InlineData("Gurobi", "genconmax", 1.0, "general constraints")]
    [InlineData("MOSEK", "qoval", 2.0, "quadratic")]
    public void A_bad_part_is_named(string tool, string name, object value, string mention) =>
        AssertRefused(() => ReadMat(With(tool, (name, value))), 0, mention);

    private static Variables Of(params (string Name, object Value)[] parts) =>
        parts.ToDictionary(part => part.Name, part => part.Value);

    private static Variables With(string tool, (string Name, object Value) part) =>
        new(Saved[tool]) { [part.Name] = part.Value };

    private Model ReadMat(Variables variables) =>
        Read(new MatWriter().File(variables), new ReadOptions { Warn = warnings.Add });
}
