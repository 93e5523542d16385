using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Tests;

/// <summary>Programs of a known shape with random numbers. Their lines are shuffled, so order tells nothing.</summary>
internal sealed class Shapes
{
    private readonly Random random = new(1);
    private readonly List<int[]> columns = [];
    private int rows;

    /// <summary>Scenarios that share some columns, and some rows if there are budgets.</summary>
    public static LinearProgram TwoStage(int scenarios, int firstStage, int budgets = 0, int rowsEach = 12)
    {
        var shape = new Shapes();
        int[][] blocks = [.. Enumerable.Range(0, scenarios).Select(_ => shape.Block(rowsEach))];
        for (int k = 0; k < firstStage; k++)
            shape.columns.Add([.. blocks.Select(block => block[k % block.Length])]);
        foreach (int budget in shape.Rows(budgets))
        {
            shape.columns.AddRange(blocks.Select(block => new[] { block[budget % rowsEach], budget }));
            shape.columns.Add([budget]);
        }
        shape.columns.Add([]);
        shape.Rows(1);
        return shape.Shuffled();
    }

    /// <summary>A scenario tree, in which each node hands so many columns on to all its children.</summary>
    public static LinearProgram Tree(int branches, int depth, int handedOn)
    {
        var shape = new Shapes();
        int[] Node(int level)
        {
            int[] block = shape.Block(16);
            int[][] children = [.. Enumerable.Range(0, level < depth ? branches : 0).Select(_ => Node(level + 1))];
            for (int k = 0; k < handedOn; k++)
                shape.columns.Add([block[^(k + 1)], .. children.Select(child => child[k])]);
            return block;
        }

        Node(0);
        return shape.Shuffled();
    }

    /// <summary>
    /// Plants that meet a demand in each period. Each has a store that is carried on to the next period, and a capacity
    /// that holds in all.
    /// </summary>
    public static LinearProgram Chain(int periods, int plants)
    {
        var shape = new Shapes();
        int[] demand = shape.Rows(periods);
        shape.columns.AddRange(demand.Select(row => new[] { row }));
        for (int plant = 0; plant < plants; plant++)
        {
            int[] store = shape.Rows(periods), capacity = shape.Rows(periods);
            shape.columns.Add(capacity);
            for (int period = 0; period < periods; period++)
            {
                shape.columns.Add([demand[period], store[period], capacity[period]]);
                shape.columns.Add([demand[period], store[period]]);
                shape.columns.Add(store[period..Math.Min(period + 2, periods)]);
            }
        }
        return shape.Shuffled();
    }

    /// <summary>Columns with entries in random rows, which no small separator parts.</summary>
    public static LinearProgram Tangle(int rows)
    {
        var shape = new Shapes();
        shape.Block(rows);
        return shape.Shuffled();
    }

    private int[] Rows(int count) => [.. Enumerable.Range((rows += count) - count, count)];

    private int[] Block(int size)
    {
        int[] block = Rows(size);
        for (int k = 0; k < 2 * size; k++)
            columns.Add([block[k % size], block[(k + 1) % size], .. random.GetItems(block, 2)]);
        return block;
    }

    private LinearProgram Shuffled()
    {
        int[] place = [.. Enumerable.Range(0, rows)];
        random.Shuffle(place);
        int[][] placed = [.. columns.Select(column => column.Select(row => place[row]).Distinct().Order().ToArray())];
        random.Shuffle(placed);
        int[] index = [.. placed.SelectMany(column => column)], start = new int[placed.Length + 1];
        for (int j = 0; j < placed.Length; j++)
            start[j + 1] = start[j] + placed[j].Length;
        double Magnitude() => Math.ScaleB(1 + random.NextDouble(), random.Next(-4, 9));
        double[] Numbers(int count, double sign) => [.. Enumerable.Range(0, count).Select(_ => sign * Magnitude())];
        return new LinearProgram(
            new SparseMatrix(rows, start, index, Numbers(index.Length, 1)), Numbers(placed.Length, 1), 7,
            Numbers(placed.Length, -1), Numbers(placed.Length, 1), Numbers(rows, -1), Numbers(rows, 1));
    }
}
