using System.Runtime.CompilerServices;
using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Driver.Vectors;

/// <summary>
/// The product of a distributed matrix and vector, in one round of messages. A short line of the matrix is summed where
/// its result lives, from ghost copies of the inputs that live elsewhere. A long one, such as a linking row, is summed
/// block by block where the inputs live, so that only its partial sums travel.
/// </summary>
internal sealed unsafe class DistributedProduct(ProductPart part, Communicator ranks, ThreadTeam team)
{
    private readonly SparseProduct lines = part.PackedLines ?? new(part.Lines, team, part.Places);
    private readonly SparseProduct terms = new(part.Terms, team);
    private readonly SparseSums sums = part.Sums;
    private readonly int[] targets = part.Targets;
    private readonly int termCount = part.Terms.Columns;
    private readonly double[] partialSums = new double[part.Terms.Columns + part.Sums.Arrivals];
    private double[]? partialSizes;

    /// <summary>What becomes of each line's sum. A long line comes in two parts.</summary>
    public interface IOutput : SparseProduct.IOutput
    {
        /// <summary>Adds a further part to a line that has been taken.</summary>
        void Add(int line, double sum, double size);
    }

    /// <summary>result ← addend + sign·M·vector. The result may be the addend, and a null addend is zero.</summary>
    public void Add(double[]? addend, double sign, double[] vector, double[] result)
    {
        if (addend is null)
            Run(vector, new Plain(sign, result));
        else
            Run(vector, new Added(addend, sign, result));
    }

    /// <summary>result ← addend − M·vector, and size ← |M|·|vector|.</summary>
    public void Residual(double[] addend, double[] vector, double[] result, double[] size) =>
        Run(vector, new Sized(addend, result, size));

    /// <summary>It overwrites the room for ghosts at the end of the vector.</summary>
    public void Run<TOutput>(double[] vector, TOutput output)
        where TOutput : struct, IOutput
    {
        ranks.Tracer?.Begin(Operation.Product);
        var sizes = TOutput.NeedsSize ? partialSizes ??= new double[partialSums.Length] : partialSums;
        if (TOutput.NeedsSize)
            terms.Run(vector, new Kept(partialSums, sizes));
        else
            terms.Run(vector, new Plain(1, partialSums));

        fixed (double* sumsStart = partialSums, sizesStart = sizes)
        {
            SplitVector sum = new(sumsStart, sumsStart + termCount), size = new(sizesStart, sizesStart + termCount);
            sums.Run(ranks, sum, Operation.Halo);
            if (TOutput.NeedsSize)
                sums.Run(ranks, size, Operation.Halo);

            var results = sums.Results;
            for (int k = 0; k < targets.Length; k++)
            {
                if (targets[k] >= 0)
                    vector[targets[k]] = sum[results[k]];
            }
            lines.Run(vector, output);
            for (int k = 0; k < targets.Length; k++)
            {
                if (targets[k] < 0)
                    output.Add(~targets[k], sum[results[k]], size[results[k]]);
            }
        }
        ranks.Tracer?.Begin(Operation.Vectors);
    }

    private readonly struct Plain(double sign, double[] result) : IOutput
    {
        public static bool NeedsSize => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int line, double sum, double size) => result[line] = sign * sum;

        public void Add(int line, double sum, double size) => result[line] += sign * sum;
    }

    private readonly struct Added(double[] addend, double sign, double[] result) : IOutput
    {
        public static bool NeedsSize => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int line, double sum, double size) => result[line] = addend[line] + sign * sum;

        public void Add(int line, double sum, double size) => result[line] += sign * sum;
    }

    private readonly struct Sized(double[] addend, double[] result, double[] sizes) : IOutput
    {
        public static bool NeedsSize => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int line, double sum, double size) => (result[line], sizes[line]) = (addend[line] - sum, size);

        public void Add(int line, double sum, double size) =>
            (result[line], sizes[line]) = (result[line] - sum, sizes[line] + size);
    }

    private readonly struct Kept(double[] sums, double[] sizes) : SparseProduct.IOutput
    {
        public static bool NeedsSize => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int line, double sum, double size) => (sums[line], sizes[line]) = (sum, size);
    }
}
