using ParallelLp.Cli.Parsing;

namespace ParallelLp.Cli.Commands;

/// <summary>One thing that <c>plp</c> does. It runs on rank 0 only.</summary>
internal interface ICommand
{
    Syntax Syntax { get; }

    /// <summary>Returns the exit code, or throws a <see cref="SolverException"/>.</summary>
    int Run(Arguments arguments, Invocation run);
}
