using ParallelLp.Cli;
using ParallelLp.Cli.Display;
using ParallelLp.ParallelCholesky.Hosts;

ManagedHeap.UseHugePages();
return Application.Run(args, Terminal.Standard());
