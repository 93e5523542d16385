namespace ParallelLp.Core.Models;

/// <summary>A stage of a stochastic program, with the rows and columns that each of its nodes has.</summary>
internal sealed record Stage(string Name, int Nodes, int Rows, int Columns);
