using System.Numerics;
using System.Runtime.InteropServices;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// Solves M·x = b in whole numbers by Dixon's p-adic lifting: each solve modulo p gives one more digit of x in base p.
/// M and b are split into such digits too, so that every step works in machine words, however long their entries are.
/// <para>
/// Only a few random combinations of the entries of x are reconstructed as fractions, as soon as they can be (Cook and
/// Steffy). That gives a common denominator d. The lifting then starts again on M·x = d·b, whose solution is whole. It
/// ends when the residual is zero, which proves the solution, whatever luck the combinations had.
/// </para>
/// </summary>
internal sealed class PadicSolver
{
    /// <summary>Each combination misses a prime factor q of the denominator with a chance of 1/q.</summary>
    private const int Combinations = 5;

    private const int WeightBits = 10;

    private readonly int order;
    private readonly PrimeField prime;

    /// <summary>The matrix of each digit of M's entries.</summary>
    private readonly List<List<(int Row, int Column, long Digit)>> digitMatrices = [[]];

    private readonly long stepWork;

    public PadicSolver(SparseRows<BigInteger> matrix, PrimeField prime, WorkMeter meter)
    {
        (order, this.prime) = (matrix.Count, prime);
        var residues = new SparseRows<ulong>();
        for (int row = 0; row < order; row++, residues.EndRow())
        {
            foreach (var (column, entry) in matrix[row])
            {
                long[] digits = BalancedDigits.Of(entry, prime);
                while (digitMatrices.Count < digits.Length)
                    digitMatrices.Add([]);
                for (int place = 0; place < digits.Length; place++)
                {
                    if (digits[place] != 0)
                        digitMatrices[place].Add((row, column, digits[place]));
                }

                // As a factor, a plain residue stands for itself over R. Residuals are reduced to themselves over R
                // too.
                residues.Add(column, prime.FromBalanced(digits[0]));
            }
        }
        Factor = ModularLu.Of(residues, prime, meter);
        stepWork = Factor.SolveWork + 2 * digitMatrices.Sum(entries => (long)entries.Count) + 12L * order;
    }

    public ModularLu Factor { get; }

    /// <summary>The factor must not be singular.</summary>
    public (BigInteger[] Numerators, BigInteger Denominator) Solve(BigInteger[] side, WorkMeter meter)
    {
        var sideDigits = new long[order][];
        for (int row = 0; row < order; row++)
        {
            sideDigits[row] = BalancedDigits.Of(side[row], prime);
            meter.Add(2L * sideDigits[row].Length * sideDigits[row].Length);
            meter.Check();
        }

        var (denominator, random) = (BigInteger.One, new Weights());
        while (true)
        {
            List<long[]> solution = [];
            if (Lift(sideDigits, BalancedDigits.Of(denominator, prime), solution, random, meter) is not { } missing)
                return (Integers(solution, meter), denominator);
            denominator *= missing;
        }
    }

    /// <summary>
    /// Finds the digits of the solution for a multiple of the side. Returns null if it is whole, and otherwise a factor
    /// of its denominator.
    /// </summary>
    private BigInteger? Lift(long[][] side, long[] multiple, List<long[]> solution, Weights random, WorkMeter meter)
    {
        var (residual, residues, solved) = (new Int128[order], new ulong[order], new ulong[order]);
        int sideLength = side.Max(digits => digits.Length) + multiple.Length - 1, nextAttempt = sideLength + 2;
        for (int step = 0, zeroSteps = 0; ; step++)
        {
            if (step >= sideLength && zeroSteps >= digitMatrices.Count - 1 && Array.TrueForAll(residual, r => r == 0))
                return null;
            if (step == nextAttempt)
            {
                if (MissingFactor(solution, random, meter) is { IsOne: false } missing)
                    return missing;
                nextAttempt += 1 + step / 3;
            }

            if (step < sideLength)
                meter.Add(AddSide(side, multiple, step, residual));
            for (int place = 1; place < digitMatrices.Count && place <= step; place++)
                SubtractProduct(place, solution[step - place], residual);
            for (int row = 0; row < order; row++)
                residues[row] = prime.Reduce(residual[row]);
            Factor.Solve(residues, solved);
            var digits = new long[order];
            for (int column = 0; column < order; column++)
                digits[column] = prime.Balanced(solved[column]);
            SubtractProduct(0, digits, residual);
            foreach (ref var entry in residual.AsSpan())
                entry = prime.DivideExactly(entry);

            solution.Add(digits);
            zeroSteps = digits.AsSpan().ContainsAnyExcept(0) ? 0 : zeroSteps + 1;
            meter.Add(stepWork);
            meter.Check();
        }
    }

    /// <summary>Adds the products of digits whose places sum to the step, and returns the work.</summary>
    private static long AddSide(long[][] side, long[] multiple, int step, Int128[] residual)
    {
        long products = 0;
        for (int row = 0; row < side.Length; row++)
        {
            var (digits, sum) = (side[row], residual[row]);
            int first = Math.Max(step - multiple.Length + 1, 0), end = Math.Min(step + 1, digits.Length);
            for (int place = first; place < end; place++, products++)
                sum += Math.BigMul(digits[place], multiple[step - place]);
            residual[row] = sum;
        }
        return 2 * products;
    }

    private void SubtractProduct(int place, long[] digits, Int128[] residual)
    {
        foreach (var (row, column, digit) in CollectionsMarshal.AsSpan(digitMatrices[place]))
            residual[row] -= Math.BigMul(digit, digits[column]);
    }

    /// <summary>The common denominator of some combinations, as far as the digits show it.</summary>
    private BigInteger MissingFactor(List<long[]> solution, Weights random, WorkMeter meter)
    {
        var (modulus, common) = (BigInteger.Pow(prime.Prime, solution.Count), BigInteger.One);
        for (int k = 0; k < Combinations; k++)
        {
            meter.Add(2L * solution.Count * (order + 2 * solution.Count));
            var residue = common * Combination(solution, random);
            if (RationalReconstruction.Denominator(residue, modulus, meter) is not { } more)
                break;
            common *= more;
        }
        return common;
    }

    /// <summary>A random combination of the solution's entries, modulo p to the number of digits.</summary>
    private BigInteger Combination(List<long[]> solution, Weights random)
    {
        var (weights, digits, carry) = (new long[order], new long[solution.Count], Int128.Zero);
        foreach (ref long weight in weights.AsSpan())
            weight = random.Next();
        for (int place = 0; place < digits.Length; place++)
        {
            long[] entries = solution[place];
            for (int column = 0; column < weights.Length; column++)
                carry += weights[column] * entries[column];
            digits[place] = prime.Balanced(prime.FromBalanced((long)(carry % prime.Prime)));
            carry = prime.DivideExactly(carry - digits[place]);
        }
        return BalancedDigits.ToInteger(digits, prime);
    }

    private BigInteger[] Integers(List<long[]> solution, WorkMeter meter)
    {
        var (integers, digits) = (new BigInteger[order], new long[solution.Count]);
        for (int column = 0; column < order; column++)
        {
            for (int place = 0; place < digits.Length; place++)
                digits[place] = solution[place][column];
            integers[column] = BalancedDigits.ToInteger(digits, prime);
            meter.Add(40 + (long)digits.Length * digits.Length / 2);
            meter.Check();
        }
        return integers;
    }

    /// <summary>The leading bits of Knuth's 64-bit linear congruential generator.</summary>
    private sealed class Weights
    {
        private ulong state;

        public long Next() =>
            1 + (long)((state = state * 6364136223846793005 + 1442695040888963407) >> (64 - WeightBits));
    }
}
