using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

internal enum CommandKind
{
    /// <summary>Receives some jobs, and answers them.</summary>
    Jobs,

    /// <summary>Receives a part of a factor whose vectors rank 0 keeps.</summary>
    LoadFactor,

    /// <summary>Receives a part of a computation that the program around this library defines.</summary>
    LoadProgram,

    /// <summary>Joins a crew, whose steps then come as calls.</summary>
    LoadCrew,
    Call,
    Release,
    Report,

    /// <summary>Holds the process to so many MiB from now on.</summary>
    LimitMemory,
    StartTrace,
    EndTrace,

    /// <summary>Gives up the jobs or the factorisation under way, if it has not ended already.</summary>
    Cancel,
    Stop,
}

/// <summary>What rank 0 asks of another rank.</summary>
/// <param name="Kind">What to do.</param>
/// <param name="ComputationId">The computation to do it with.</param>
/// <param name="Number">
/// The phase of some jobs; a load's threads, or 0 for the rank's default; a call's request; a limit; an exit code.
/// </param>
/// <param name="Ranks">The ranks that share what is loaded.</param>
/// <param name="Iteration">The iteration that the trace counts it in.</param>
internal readonly record struct Command(
    CommandKind Kind, int ComputationId = 0, int Number = 0, int Ranks = 0, int Iteration = Tracer.NoIteration);
