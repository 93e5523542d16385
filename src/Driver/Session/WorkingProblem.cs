using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Scaling;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Solving;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The program that the methods work on: the presolved one where there is one, and else the original.
/// </summary>
/// <param name="Model">The model as a minimisation. One that lies on the ranks is gathered when it is read.</param>
/// <param name="Presolved">Null without presolve, where that met a contradiction, and where it ran by domains.</param>
/// <param name="Analysis">What presolve did, for the log and the report.</param>
internal sealed record WorkingProblem(Lazy<LinearProgram> Model, Presolved? Presolved, Analysis Analysis)
{
    /// <summary>The ranks' domains of the model and of the program, if the model has been cut.</summary>
    public CutModel? Cut { get; init; }

    public LinearProgram Original => Model.Value;

    public bool IsPresolved => Presolved is not null || Cut?.Summary is not null;

    public LinearProgram Program => IsPresolved ? Presolved?.Reduced ?? Cut!.WholeReduced : Original;

    public bool IsFolded => Presolved is { Postsolve.IsFolded: true };

    public bool IsEmpty => (Cut?.Reduced.Size ?? ProgramSize.Of(Program)) is { Rows: 0, Columns: 0 };

    /// <summary>Whether the presolved program is that of the original without its costs.</summary>
    public bool LacksCosts { get; private init; }

    /// <summary>Those of the program, which the interior-point method and crossover share.</summary>
    public Scales Scales => field ??= Cut?.Scale(isReduced: IsPresolved) ?? Scales.Of(Program);

    public InteriorPointProblem ForInteriorPoint => new(Program) { Presolve = Analysis, Scales = () => Scales };

    /// <summary>The presolve for <see cref="Unfolded"/>, if a second thread has begun it.</summary>
    private Lazy<Presolved>? UnfoldedAhead { get; init; }

    public static WorkingProblem AsWritten(LinearProgram program) => new(new(program), null, new Analysis());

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
        return (problem with { LacksCosts = lacksCosts, UnfoldedAhead = problem.BeginUnfolded(context) }, ray);
    }

    /// <summary>What crossover works on in place of a folded program.</summary>
    public WorkingProblem Unfolded(SolveContext context) => UnfoldedAhead is { } ahead
        ? Of(Original, context, () => ahead.Value).Problem
        : ForPoints(Original, context);

    public Point Restore(Point point) => Presolved?.Restore(point) ?? Cut?.Restore(point) ?? point;

    public Basis RestoreBasis(Point point, Basis basis) =>
        Presolved?.RestoreBasis(point, basis) ?? Cut?.RestoreBasis(point, basis) ?? basis;

    /// <summary>The original's Farkas certificate for the program's, or null if it does not hold there.</summary>
    public double[]? RestoreCertificate(double[] multipliers) => IsPresolved
        ? RayFinder.Certificate(
            Original, Presolved?.RestoreCertificate(multipliers) ?? Cut!.RestoreCertificate(multipliers))
        : multipliers;

    /// <summary>The same for an improving direction.</summary>
    public double[]? RestoreDirection(double[] direction) => IsPresolved
        ? RayFinder.Direction(Original, Presolved?.RestoreDirection(direction) ?? Cut!.RestoreDirection(direction))
        : direction;

    /// <summary>The analysis of a folded program leaves a core idle, which can prepare its crossover.</summary>
    private Lazy<Presolved>? BeginUnfolded(SolveContext context)
    {
        const int FewestNonzeros = 50_000;
        var original = Original;
        return IsFolded && context is { Options: { WantsBasis: true, MemoryLimit: null }, Team.Size: > 1 }
            && original.Matrix.Nonzeros >= FewestNonzeros
                ? context.Ahead.Start(token => Presolver.RunReducible(original, token))
                : null;
    }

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
        var reduced = presolved.Verdict == PresolveVerdict.Reduced ? presolved : null;
        return (new(new(program), reduced, analysis), presolved.Ray);
    }
}
