namespace ParallelLp.Driver.Checkpoints;

/// <summary>The state of an interior-point run between two iterations.</summary>
internal interface IResumable
{
    /// <summary>A hash of the presolved and scaled problem, in whose terms the state is.</summary>
    ulong Fingerprint { get; }

    void Transfer(Archive archive);
}

/// <summary>What an interior-point run saves its state to, and resumes from.</summary>
internal interface ICheckpoints
{
    /// <summary>Restores the run's state, or returns false if it has to start afresh.</summary>
    bool TryResume(IResumable run);

    /// <summary>Called before every iteration.</summary>
    void Save(IResumable run);
}
