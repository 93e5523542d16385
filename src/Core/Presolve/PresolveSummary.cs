namespace ParallelLp.Core.Presolve;

/// <summary>The size of a program before and after presolve, and the rules that removed something.</summary>
internal sealed record PresolveSummary(
    int RowsBefore,
    int ColumnsBefore,
    long NonzerosBefore,
    int RowsAfter,
    int ColumnsAfter,
    long NonzerosAfter,
    IReadOnlyList<RuleCount> Rules);

/// <summary>The rows and columns that one rule removed.</summary>
internal sealed record RuleCount(string Rule, int Rows, int Columns);
