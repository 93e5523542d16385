using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Numeric;

namespace ParallelLp.Tests.Benchmarks;

/// <summary>
/// One tile update, C −= A·Bᵀ, against OpenBLAS (Debian's libopenblas0), on one thread each. Both times include all the
/// packing that the update needs.
/// </summary>
[FlopRateColumn]
public unsafe partial class KernelBenchmarks : ICountsFlops, IDisposable
{
    private const string OpenBlas = "libopenblas.so.0";
    private const int ByColumns = 102, AsIs = 111, Transposed = 112;

    private readonly Arena arena = new();
    private double* a, b, c, sign, packed;

    [Params(64, 96, 128, 192)]
    public int Width { get; set; }

    private int Rows => 4 * Width;

    public double Flops(string method) => 2.0 * Rows * Width * Width;

    [GlobalSetup]
    public void Fill()
    {
        // This variable would hold OpenBLAS to one kernel, which need not be its best for this CPU.
        _ = UnsetVariable("OPENBLAS_CORETYPE");
        SetThreads(1);
        Console.WriteLine($"// Kernels: ours {DenseKernels.Name}, OpenBLAS {Marshal.PtrToStringUTF8(CoreName())}");

        var random = new Random(1);
        a = RandomPanel(random);
        b = RandomPanel(random);
        c = RandomPanel(random);
        packed = arena.Take<double>(Width * Width);
        sign = arena.Take<double>(Width);
        new Span<double>(sign, Width).Fill(1);
    }

    [Benchmark(Baseline = true)]
    public void OpenBlasUpdate() =>
        Multiply(ByColumns, AsIs, Transposed, Rows, Width, Width, -1, a, Rows, b, Width, 1, c, Rows);

    [Benchmark]
    public void TileUpdate()
    {
        PanelKernels.Pack(Strips.Packed(b, Width), Width, 0, Width, sign, packed, null);
        PanelKernels.Update(
            Strips.Packed(a, Width), Strips.Count(Rows), Width, packed, Width, Strips.Packed(c, Width),
            diagonal: false);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        arena.Dispose();
        GC.SuppressFinalize(this);
    }

    [LibraryImport("libc", EntryPoint = "unsetenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int UnsetVariable(string name);

    [LibraryImport(OpenBlas, EntryPoint = "openblas_set_num_threads")]
    private static partial void SetThreads(int threads);

    [LibraryImport(OpenBlas, EntryPoint = "openblas_get_corename")]
    private static partial nint CoreName();

    [LibraryImport(OpenBlas, EntryPoint = "cblas_dgemm")]
    private static partial void Multiply(
        int layout, int formOfA, int formOfB, int rows, int columns, int depth,
        double alpha, double* a, int stepOfA, double* b, int stepOfB, double beta, double* c, int stepOfC);

    private double* RandomPanel(Random random)
    {
        int entries = Strips.Count(Rows) * Strips.Stride(Width);
        double* panel = arena.Take<double>(entries);
        for (int k = 0; k < entries; k++)
            panel[k] = random.NextDouble() - 0.5;
        return panel;
    }
}
