using ParallelLp;

namespace Examples;

/// <summary>Ships flour from two mills to two bakeries. A column is a route, with a 1 in the row of each end.</summary>
internal static class BuildFromArrays
{
    public static void Run()
    {
        const double Infinity = double.PositiveInfinity;
        var model = Model.FromArrays(
            cost: [4, 6, 5, 3],
            columnLower: [0, 0, 0, 0],
            columnUpper: [Infinity, Infinity, Infinity, Infinity],
            rowLower: [0, 0, 30, 20],
            rowUpper: [25, 40, 30, 20],
            columnStarts: [0, 2, 4, 6, 8],
            rowIndices: [0, 2, 0, 3, 1, 2, 1, 3],
            coefficients: [1, 1, 1, 1, 1, 1, 1, 1]);

        var result = Solver.Solve(model);

        Console.WriteLine($"{result.Status}: a cost of {result.Objective:F2}");
        for (int route = 0; route < model.ColumnCount; route++)
            Console.WriteLine($"{model.ColumnNames[route]} carries {result.Values.Span[route]:F2}");
    }
}
