using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve;

/// <summary>A way to reduce a program. An instance serves one run, and logs the undo of whatever it does.</summary>
internal abstract class Rule(string name)
{
    /// <summary>What the rule removes, in words for the log.</summary>
    public string Name { get; } = name;

    /// <summary>
    /// Whether its steps can take any optimum forward. A rule cannot if it rests on a combination of many lines that it
    /// does not keep: an optimum may then use what the rule removed.
    /// </summary>
    public virtual bool MapsForward => true;

    public int RowsRemoved { get; set; }

    public int ColumnsRemoved { get; set; }

    /// <summary>The counts of those rules that have removed something.</summary>
    public static RuleCount[] Counts(Rule[] rules) =>
    [
        .. rules.Where(rule => rule.RowsRemoved + rule.ColumnsRemoved > 0)
            .Select(rule => new RuleCount(rule.Name, rule.RowsRemoved, rule.ColumnsRemoved)),
    ];
}

/// <summary>Sees a row whenever it has changed, and so must turn it down in constant time.</summary>
internal abstract class RowRule(string name) : Rule(name)
{
    /// <summary>Returns whether the rule has dealt with the row, so that no later rule is to see it.</summary>
    public abstract bool TryRemove(WorkingProgram program, int row);
}

/// <summary>Sees a column whenever it has changed, and so must turn it down in constant time.</summary>
internal abstract class ColumnRule(string name) : Rule(name)
{
    /// <summary>Returns whether the rule has dealt with the column, so that no later rule is to see it.</summary>
    public abstract bool TryRemove(WorkingProgram program, int column);
}

/// <summary>Sees the whole program once in a round, and may take time in proportion to its nonzeros.</summary>
internal abstract class SweepRule(string name) : Rule(name)
{
    /// <summary>Whether the rule waits until the rounds are over, since it leads to no further reductions.</summary>
    public virtual bool RunsLast => false;

    public abstract void Sweep(WorkingProgram program);
}
