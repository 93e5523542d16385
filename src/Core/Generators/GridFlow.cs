namespace ParallelLp.Core.Generators;

/// <summary>
/// Least-cost flow on a cube of nodes. An arc with a capacity enters each node along each axis, from outside at a
/// face, so ADAᵀ is the seven-point Laplacian. The demands are those of a random flow strictly inside the capacities.
/// </summary>
internal sealed class GridFlow(long side, ulong seed) : GeneratedProblem(seed)
{
    private readonly long[] strides = [1, side, side * side];

    public override long Rows => side * side * side;

    public override (char Type, double Side) Row(long row)
    {
        int demand = 0;
        for (int axis = 0; axis < strides.Length; axis++)
        {
            demand += Flow(Arc(row, axis));
            if (Coordinate(row, axis) < side - 1)
                demand -= Flow(Arc(row + strides[axis], axis));
        }
        return ('E', demand);
    }

    public override void Columns(ColumnSink add)
    {
        for (long node = 0; node < Rows; node++)
        {
            for (int axis = 0; axis < strides.Length; axis++)
            {
                long arc = Arc(node, axis);
                int cost = Draw(Quantity.Cost, arc, 1, 100), capacity = Flow(arc) + Draw(Quantity.Capacity, arc, 1, 20);
                if (Coordinate(node, axis) == 0)
                    add(cost, capacity, (node, 1));
                else
                    add(cost, capacity, (node - strides[axis], -1), (node, 1));
            }
        }
    }

    private long Arc(long head, int axis) => head * strides.Length + axis;

    private long Coordinate(long node, int axis) => node / strides[axis] % side;

    private int Flow(long arc) => Draw(Quantity.Flow, arc, 1, 20);
}
