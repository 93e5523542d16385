using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// An equality that is a sum of others goes if its side is the sum of theirs, and its dual stays zero. If the sides
/// differ by little it stays, so that the solver can share the difference among all the rows.
/// </summary>
internal sealed class DependentEqualities() : SweepRule("dependent equalities")
{
    public override bool RunsLast => true;

    public override bool MapsForward => false;

    public override void Sweep(WorkingProgram program)
    {
        var dependencies = new Dependencies(program);
        var found = dependencies.Find();
        foreach (var (row, mismatch, size) in found)
        {
            if (Tolerances.IsViolation(Math.Abs(mismatch), size))
            {
                program.ConcludeInfeasible([.. dependencies.Combination(row, Math.Sign(mismatch))]);
                return;
            }
        }
        foreach (var (row, mismatch, _) in found)
        {
            if (mismatch == 0)
                program.RemoveRow(row);
        }
    }
}
