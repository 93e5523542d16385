using System.Text;
using static ParallelLp.Tests.Formats.Samples;
using Variables = System.Collections.Generic.Dictionary<string, object>;

namespace ParallelLp.Tests.Formats;

public class MatReaderTests
{
    private const string Equalities = """
        min 3 x1 - 7 x2 + 0 x3
        st eq1: 0.5 x1 + 2 x3 = 40
           eq2: x1 - 300 x2 = 0
        bounds x2 <= 30
           x3 free
        end
        """;

    private const string Mixed = """
        min 3 x1 - 7 x2 + 0 x3
        st ineq1: x1 + x2 + x3 <= 9
           eq1: 0.5 x1 + 2 x3 = 40
           eq2: x1 - 300 x2 = 0
        bounds x2 <= 30
           x3 free
        end
        """;

    private static readonly double[,] Matrix = { { 0.5, 0, 2 }, { 1, -300, 0 } };

    private readonly List<ModelWarning> warnings = [];

    public static TheoryData<bool, bool> Kinds => new() { { false, false }, { true, false }, { false, true } };

    internal static Variables Lipsol => new()
    {
        ["NAME"] = "NAME          MILL",
        ["BIG"] = 1e9,
        ["A"] = new Sparse(Matrix),
        ["b"] = new Sparse(new double[,] { { 40 }, { 0 } }),
        ["c"] = Column(3, -7, 0),
        ["lbounds"] = Column(0, 0, -1e9),
        ["ubounds"] = Column(1e9, 30, 1e9),
        ["ifree"] = Column(),
    };

    internal static Variables Linprog => new()
    {
        ["f"] = new double[,] { { 3, -7, 0 } },
        ["Aineq"] = new double[,] { { 1, 1, 1 } },
        ["bineq"] = 9.0,
        ["Aeq"] = Matrix,
        ["beq"] = Column(40, 0),
        ["lb"] = Column(0, 0, -Inf),
        ["ub"] = Column(Inf, 30, Inf),
    };

    internal static Variables SuiteSparse => new()
    {
        ["Problem"] = new Variables
        {
            ["name"] = "Plans/mill",
            ["A"] = new Sparse(Matrix),
            ["b"] = Column(40, 0),
            ["id"] = 1.0,
            ["aux"] = new Variables
            {
                ["c"] = Column(3, -7, 0),
                ["lo"] = Column(0, 0, -1e308),
                ["hi"] = Column(1e308, 30, Inf),
                ["z0"] = 2.5,
            },
            ["notes"] = new Hollow(1),
        },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_layout_gives_its_model(bool compresses, bool isBigEndian)
    {
        var writer = new MatWriter(compresses, isBigEndian);
        AssertSame(Read(Equalities), ReadMat(Lipsol, writer));
        AssertSame(Read(Mixed), ReadMat(Linprog, writer));
        AssertSame(Read(Equalities.Changed("0 x3", "0 x3 + 2.5")), ReadMat(SuiteSparse, writer));
        AssertSame(Read(Mixed), Model.Read(new Trickle(Zip(("m.mat", writer.File(Linprog))))));
        Assert.Equal(("MILL", "Plans/mill"), (ReadMat(Lipsol, writer).Name, ReadMat(SuiteSparse, writer).Name));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Linprog_may_have_its_other_names_or_its_struct()
    {
        var renamed = Linprog.ToDictionary(each => each.Key.Replace("ineq", ""), each => each.Value);
        AssertSame(Read(Mixed), ReadMat(renamed));
        var problem = With(With(Linprog, "options", new Hollow(17)), "solver", "linprog");
        AssertSame(Read(Mixed), ReadMat(new() { ["problem"] = With(problem, "H", Column()), ["fval"] = 1.0 }));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_part_that_is_missing_or_empty_has_the_default_of_its_tool()
    {
        var linprog = ReadMat(new()
        {
            ["f"] = Column(1, 2, 3),
            ["Aeq"] = Matrix,
            ["beq"] = Column(4, 0),
            ["lb"] = Column(),
        });
        Assert.Equal([-Inf, -Inf, -Inf], linprog.ColumnLower);
        Assert.Equal([Inf, Inf, Inf], linprog.ColumnUpper);
        Assert.Equal(["eq1", "eq2"], linprog.RowNames);
        Assert.Equal([0, 0, 0], ReadMat(With(Linprog, "f", Column())).Cost);
        Assert.Equal([0, 0, 0], ReadMat(With(Lipsol, "lbounds", null)).ColumnLower);
    }

    [Theory]
    [InlineData("year", "'year'")]
    [InlineData("intcon", "integer")]
    public void What_is_left_out_gets_a_warning(string name, string mention)
    {
        AssertSame(Read(Mixed), ReadMat(With(Linprog, name, 2.0)));
        Assert.Contains(mention, Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Integer_columns_are_counted_from_1() =>
        Assert.Equal([0, 2], ReadMat(With(Linprog, "intcon", Column(3, 1))).RelaxedIntegers);

    [Fact]
    public void A_bad_variable_is_named()
    {
        void AssertBad(Variables variables, string name, object? value, string mention) =>
            AssertRefused(() => ReadMat(With(variables, name, value)), 0, mention);

        AssertBad(Lipsol, "c", null, "no linear program here");
        AssertBad(Lipsol, "f", 1.0, "more than one set of costs: 'c', 'f'");
        AssertBad(Lipsol, "ub", Column(1, 1, 1), "'ub' does not go with 'c'");
        AssertBad(Lipsol, "K", new Variables { ["q"] = 3.0 }, "conic");
        AssertBad(Lipsol, "b", null, "'A' needs its right-hand side 'b'");
        AssertBad(Lipsol, "A", null, "'b' needs its matrix 'A'");
        AssertBad(Lipsol, "b", Column(1, 2, 3), "'b' is 3-by-1, but must be a vector of length 2");
        AssertBad(Lipsol, "b", Column(1, Inf), "no row can meet");
        AssertBad(Lipsol, "c", Column(1, double.NaN, 1), "'c' holds a value that is infinite or not a number");
        AssertBad(Lipsol, "c", "cost", "'c' must be a real matrix, but is text");
        AssertBad(Lipsol, "A", new Hollow(0x806), "'A' must be a real matrix, but is complex");
        AssertBad(Lipsol, "A", new Sparse(Matrix, Rows: 1), "index out of range");
        AssertBad(Lipsol, "lbounds", Column(0, 1e9, 0), "column 2");
        AssertBad(Linprog, "ub", Column(1, 1, double.NaN), "column 3");
        AssertBad(Linprog, "H", Matrix, "quadratic");
        AssertBad(Lipsol, "Q", Matrix, "a quadratic objective in 'Q'");
        AssertBad(Lipsol, "sense", -1.0, "'sense' does not go with 'c'");
        AssertBad(Linprog, "LB", Column(0, 0, 0), "'LB' does not go with 'f'");
        AssertBad(Linprog, "capacity", Column(5, 5, 5), "'capacity' is 3-by-1, like a part of the model");
        AssertBad(Linprog, "A2", new double[5, 3], "'A2' is 5-by-3");
        AssertBad(Linprog, "A", Matrix, "both give the inequalities");
        AssertBad(Linprog, "Aeq", new double[2, 4], "'Aeq' has 4 columns, but 'Aineq' has 3");
        AssertBad(Linprog, "intcon", 4.0, "not the number of a column");
    }

    [Fact]
    public void A_small_file_cannot_ask_for_much_memory()
    {
        var tall = With(Lipsol, "A", new Sparse(Matrix, Rows: 400_000_000));
        AssertRefused(() => ReadMat(With(tall, "b", new Sparse(new double[1, 1], Rows: 400_000_000))), 0, "expands");

        byte[] zeros = new MatWriter(Compresses: true).File(With(Lipsol, "spare", new double[1 << 20]));
        var limits = new ReadOptions { Limits = new() { ExpansionAllowance = 1 << 10, ExpansionRatio = 100 } };
        AssertRefused(() => Read(zeros, limits), 0, "expands");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_variable_that_is_cut_short_is_refused(bool compresses)
    {
        byte[] file = new MatWriter(compresses).File(SuiteSparse);
        for (int length = 129; length < file.Length; length++)
            AssertRefused(() => Read(file[..length]), 0, "the variable at byte 128 cannot be read: it is cut short");
    }

    [Fact]
    public void Damage_to_compressed_data_never_changes_the_model()
    {
        byte[] file = new MatWriter(Compresses: true).File(Linprog);
        for (int place = 128; place < file.Length; place++)
        {
            byte[] damaged = [.. file];
            damaged[place] ^= 4;
            var fault = Record.Exception(() => AssertSame(Read(Mixed), Read(damaged)));
            Assert.True(fault is null or SolverException, fault?.ToString());
        }
    }

    [Fact]
    public void Other_versions_are_told_how_to_save()
    {
        AssertRefused(() => ReadMat(Lipsol, new MatWriter(Version: 0x200)), 0, "version 7.3");
        AssertRefused(() => Read(Encoding.ASCII.GetBytes("# Created by Octave 9.2.0\n")), 0, "'-v7'");
        AssertRefused(() => Model.Read(new MemoryStream(new byte[40]), "old.mat"), 0, "'-v7'");
    }

    private static double[] Column(params double[] numbers) => numbers;

    private static Variables With(Variables variables, string name, object? value)
    {
        var changed = new Variables(variables.Where(each => each.Key != name));
        if (value is not null)
            changed[name] = value;
        return changed;
    }

    private Model ReadMat(Variables variables, MatWriter? writer = null) =>
        Read((writer ?? new MatWriter()).File(variables), new ReadOptions { Warn = warnings.Add });
}
