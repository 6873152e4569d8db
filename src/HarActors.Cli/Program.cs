using HarActors.Cli;
using HarActors.Cli.Output;

return await Har.RunAsync(args, Terminal.OfProcess());
