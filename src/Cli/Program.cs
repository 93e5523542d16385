using ParallelLp;
using ParallelLp.Cli;
using ParallelLp.Cli.Display;
using ParallelLp.Cli.Hosting;

var terminal = Terminal.Standard();
try
{
    ProcessMemory.Configure();
    ProcessFaults.Handle(terminal);
}
catch (SolverException fault)
{
    return Faults.Report(fault, terminal);
}
return Application.Run(args, terminal);
