using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Forecasts;

/// <summary>The performance model: turns counts of cycles, flops and entries into seconds on a machine.</summary>
internal readonly struct TimeModel(MachineRates rates)
{
    /// <summary>The rate at which one typical core gets through the cycles that the analysis counts.</summary>
    private const double CoreCyclesPerSecond = 3e9;

    /// <summary>A message holds each end for this share of the latency, whatever its size.</summary>
    private const double OverheadShare = 0.25;

    public double Latency => rates.Latency;

    /// <summary>Index work is taken to speed up with a rank's flop rate, as it does with more threads.</summary>
    public double Cycles(double cycles) => cycles / CoreCyclesPerSecond * DenseKernels.TypicalFlopRate / rates.FlopRate;

    public double Of(TileCost cost) => cost.Flops / rates.FlopRate + Cycles(cost.Cycles);

    public double Reading(double entries) => entries * sizeof(double) / rates.MemoryBandwidth;

    /// <summary>How long some messages with so many entries in all keep a rank's link busy.</summary>
    public double Sending(double entries, double messages = 1) =>
        messages * OverheadShare * rates.Latency + entries * sizeof(double) / rates.NetworkBandwidth;
}
