namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>The binary interface of an MPI library: the sizes and values of its handles and constants.</summary>
internal enum MpiAbi
{
    /// <summary>MPICH, Intel MPI, MVAPICH, Cray MPICH and MS-MPI.</summary>
    Mpich,

    OpenMpi,

    /// <summary>That of MPI 5, which any library may offer as libmpi_abi.</summary>
    Standard,
}
