using ParallelLp.Cli;
using ParallelLp.Cli.Display;
using ParallelLp.Core.Memory;

Heap.UseHugePages();
return Application.Run(args, Terminal.Standard());
