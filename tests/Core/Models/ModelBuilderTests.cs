using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Models;

public class ModelBuilderTests
{
    [Fact]
    public void Builds_the_model_that_the_file_describes()
    {
        var builder = new ModelBuilder("bakery") { Sense = ObjectiveSense.Maximize, Constant = 6 };
        var bread = builder.AddVariable("bread", cost: 3);
        var cake = builder.AddVariable("cake", upper: 30, cost: 7);
        builder.AddConstraint("flour", [(0.25, cake), (0.5, bread)], upper: 40);
        builder.AddConstraint("oven", [(1, cake), (1, bread), (1, cake)], lower: 10, upper: 100);
        var earlier = builder.Build();
        var waste = builder.AddVariable("waste", lower: -1e20, cost: -1);
        var order = builder.AddConstraint("order", [(1, bread), (-1, waste), (0, cake)], lower: 20, upper: 20);

        var model = builder.Build();
        AssertSame(Read(Mps), model);
        Assert.Equal((waste.Index, order.Index), (model.IndexOfColumn("waste"), model.IndexOfRow("order")));
        Assert.Equal((2, 2, -1), (earlier.ColumnCount, earlier.RowCount, earlier.IndexOfColumn("waste")));
    }

    [Fact]
    public void An_invalid_datum_is_named_and_changes_nothing()
    {
        var builder = new ModelBuilder();
        var x = builder.AddVariable("x");
        var before = builder.Build();
        AssertInvalid(() => builder.AddVariable("x"), "'x' is used twice");
        AssertInvalid(() => builder.AddVariable(""), "empty");
        AssertInvalid(() => builder.AddVariable("y", cost: double.NaN), "cost of 'y' cannot be NaN");
        AssertInvalid(() => builder.AddVariable("y", lower: Inf), "lower bound of 'y'");
        AssertInvalid(() => builder.AddConstraint("r", [(1, x)], upper: double.NaN), "upper bound of 'r'");
        AssertInvalid(() => builder.AddConstraint("r", [(1, x), (Inf, x)]), "coefficient of 'x' in 'r'");
        AssertInvalid(() => builder.AddConstraint("r", [(1, new ModelBuilder().AddVariable("x"))]), "not from this");
        AssertInvalid(() => builder.Constant = Inf, "constant");
        AssertSame(before, builder.Build());
    }

    [Fact]
    public void Arrays_are_sorted_summed_and_copied()
    {
        const int Rows = 100;
        int[] rows = [.. Enumerable.Range(0, Rows).Reverse(), 7];
        double[] values = [.. rows.Select(row => (double)row)];
        var model = Model.FromArrays([1], [0], [1e30], new double[Rows], new double[Rows], [0, Rows + 1], rows, values);
        values[0] = -1;
        Assert.Equal(Enumerable.Range(1, Rows - 1), model.RowIndices.ToArray());
        Assert.Equal(Enumerable.Range(1, Rows - 1).Select(row => row == 7 ? 14.0 : row), model.Coefficients.ToArray());
        Assert.Equal(("x0", "r99", Inf), (model.ColumnNames[0], model.RowNames[99], model.ColumnUpper[0]));
    }

    [Fact]
    public void An_invalid_array_is_named()
    {
        AssertInvalid(() => Model.FromArrays([1], [], [1], [0], [1], [0, 1], [0], [1]), "columnLower has 0 items");
        AssertInvalid(() => Model.FromArrays([1], [0], [1], [0], [1], [1, 1], [0], [1]), "columnStarts[0]");
        AssertInvalid(() => Model.FromArrays([1], [0], [1], [0], [1], [0, 2], [0], [1]), "rowIndices has 1 items");
        AssertInvalid(() => Model.FromArrays([1, 1], [0, 0], [1, 1], [0], [1], [0, 2, 1], [0], [1]), "columnStarts[1]");
        AssertInvalid(() => Model.FromArrays([1], [0], [1], [0], [1], [0, 1], [1], [1]), "rowIndices[0] cannot be 1");
        AssertInvalid(() => Model.FromArrays([1], [0], [1], [0], [1], [0, 1], [0], [double.NaN]), "coefficients[0]");
        AssertInvalid(() => Model.FromArrays([1], [0], [1], [0], [-Inf], [0, 1], [0], [1]), "rowUpper[0]");
        AssertInvalid(() => Model.FromArrays([1], [0], [1], [0], [1], [0, 1], [0], [1], rowNames: []), "rowNames");
    }

    private static void AssertInvalid(Action action, string mention) =>
        Assert.Contains(mention, Assert.Throws<ArgumentException>(action).Message, StringComparison.Ordinal);
}
