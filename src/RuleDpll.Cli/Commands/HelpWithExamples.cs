using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace RuleDpll.Cli.Commands;

internal interface IHasExamples
{
    string Examples { get; }
}

/// <summary>The library's help for a command, and then the command's examples.</summary>
internal sealed class HelpWithExamples(string rootExamples) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        string examples = (parseResult.CommandResult.Command as IHasExamples)?.Examples ?? rootExamples;
        parseResult.InvocationConfiguration.Output.Write($"Examples:\n{examples}\n");
        return 0;
    }
}
