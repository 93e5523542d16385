using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The program that the methods work on: the presolved one where there is one, and else the original.
/// </summary>
/// <param name="Original">The model as a minimisation.</param>
/// <param name="Presolved">Null without presolve, and where presolve met a contradiction.</param>
/// <param name="Analysis">What presolve did, for the log and the report.</param>
internal sealed record WorkingProblem(LinearProgram Original, Presolved? Presolved, Analysis Analysis)
{
    public LinearProgram Program => Presolved?.Reduced ?? Original;

    public bool IsFolded => Presolved is { Postsolve.IsFolded: true };

    public bool IsEmpty => Program.Rows + Program.Columns == 0;

    /// <summary>Whether the presolved program is that of the original without its costs.</summary>
    public bool LacksCosts { get; private init; }

    public InteriorPointProblem ForInteriorPoint => new(Program) { Presolve = Analysis };

    public static WorkingProblem AsWritten(LinearProgram program) => new(program, null, new Analysis());

    /// <summary>Presolves, if the options allow it.</summary>
    public static WorkingProblem Of(LinearProgram program, SolveContext context, bool foldSymmetry) =>
        Of(program, context, () => Presolver.Run(program, foldSymmetry, context.Token, context.Team)).Problem;

    /// <summary>The same with only those rules that can also take a point of the original forward.</summary>
    public static WorkingProblem ForPoints(LinearProgram program, SolveContext context) =>
        Of(program, context, () => Presolver.RunReducible(program, context.Token)).Problem;

    /// <summary>
    /// Presolves the original, or the original without its costs. If presolve meets a contradiction, this also returns
    /// the unchecked ray of <see cref="Presolved.Ray"/>.
    /// </summary>
    public static (WorkingProblem Problem, Point? Ray) Presolve(
        LinearProgram original, LinearProgram program, SolveContext context)
    {
        bool folds = context.Options is { Symmetry: true, Method: not Method.Simplex };
        var (problem, ray) = Of(original, context, () => Presolver.Run(program, folds, context.Token, context.Team));
        bool lacksCosts = problem.Presolved is not null && !ReferenceEquals(program, original);
        return (problem with { LacksCosts = lacksCosts }, ray);
    }

    public Point Restore(Point point) => Presolved?.Restore(point) ?? point;

    /// <summary>The original's Farkas certificate for the program's, or null if it does not hold there.</summary>
    public double[]? RestoreCertificate(double[] multipliers) =>
        Presolved is null ? multipliers : RayFinder.Certificate(Original, Presolved.RestoreCertificate(multipliers));

    /// <summary>The same for an improving direction.</summary>
    public double[]? RestoreDirection(double[] direction) =>
        Presolved is null ? direction : RayFinder.Direction(Original, Presolved.RestoreDirection(direction));

    private static (WorkingProblem Problem, Point? Ray) Of(
        LinearProgram program, SolveContext context, Func<Presolved> presolve)
    {
        if (!context.Options.Presolve)
            return (AsWritten(program), null);
        double before = context.Statistics.Seconds.Presolve;
        Presolved presolved;
        using (context.Statistics.Time(TimedPhase.Presolve))
        {
            context.Observer.Began(Phase.Presolve);
            presolved = presolve();
        }
        context.Observer.Presolved(presolved.Summary);
        double seconds = context.Statistics.Seconds.Presolve - before;
        var analysis = new Analysis { Presolve = presolved.Summary, PresolveSeconds = seconds };
        return (new(program, presolved.Verdict == PresolveVerdict.Reduced ? presolved : null, analysis), presolved.Ray);
    }
}
