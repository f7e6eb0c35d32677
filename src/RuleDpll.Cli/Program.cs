using RuleDpll.Cli;
using RuleDpll.Cli.Terminal;

return Application.Run(args, Session.OfProcess());
