using System.CommandLine;
using System.CommandLine.Completions;
using RuleDpll.Cli.Terminal;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

/// <summary>Writes a shell's completion script from the commands themselves, so the two cannot disagree.</summary>
internal sealed class CompletionCommand : Command, IHasExamples
{
    private readonly Argument<string> shell = new("SHELL") { Description = "bash, zsh or fish" };

    public CompletionCommand(Session session)
        : base("completion", "Print a script that makes a shell complete commands, options and their values.")
    {
        Arguments.Add(shell);
        SetAction(parsed =>
        {
            Command[] commands = [.. parsed.RootCommandResult.Command.Subcommands];
            IEnumerable<string> lines = parsed.GetValue(shell)?.ToLowerInvariant() switch
            {
                "bash" => Bash(commands),
                "zsh" => Zsh(commands),
                "fish" => Fish(commands),
                var other => throw new UsageException($"{Characters.Quote(other ?? "")} is not one of bash, zsh, fish"),
            };
            session.Output.Write(string.Concat(lines.Select(line => line + "\n")));
        });
    }

    public string Examples =>
        """
              source <(ruledpll completion bash)
              source <(ruledpll completion zsh)
              ruledpll completion fish | source
            """;

    private static IEnumerable<string> Bash(Command[] commands) =>
        [
            "_ruledpll() {",
            "  local current=${COMP_WORDS[COMP_CWORD]} offers=",
            "  case \"$COMP_CWORD ${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD-1]} $current\" in",
            .. Cases(commands, first: 1),
            "  esac",
            "  COMPREPLY=($(compgen -W \"$offers\" -- \"$current\"))",
            "}",
            "complete -o default -F _ruledpll ruledpll",
        ];

    private static IEnumerable<string> Zsh(Command[] commands) =>
        [
            "_ruledpll() {",
            "  local offers=",
            "  case \"$CURRENT ${words[2]} ${words[CURRENT-1]} ${words[CURRENT]}\" in",
            .. Cases(commands, first: 2),
            "  esac",
            "  compadd -- ${=offers} || _files",
            "}",
            "compdef _ruledpll ruledpll",
        ];

    /// <summary>The arms of a <c>case</c> on the word's place, the command, the word before, and the word so far.</summary>
    private static IEnumerable<string> Cases(Command[] commands, int first)
    {
        yield return $"    '{first} '*) offers='{string.Join(' ', commands.Select(command => command.Name))} --help --version' ;;";
        foreach (Command command in commands)
        {
            foreach (Option option in command.Options.Where(option => Values(option) != ""))
                yield return $"    *' {command.Name} {option.Name} '*) offers='{Values(option)}' ;;";
            yield return $"    *' {command.Name} '*' -'*) "
                + $"offers='{string.Join(' ', command.Options.Select(option => option.Name).Append("--help"))}' ;;";
        }
    }

    private static IEnumerable<string> Fish(Command[] commands)
    {
        static string About(Symbol symbol) =>
            $"-d '{symbol.Description?.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal)}'";
        foreach (Command command in commands)
        {
            yield return $"complete -c ruledpll -n __fish_use_subcommand -f -a {command.Name} {About(command)}";
            foreach (Option option in command.Options)
            {
                string name = option.Name is ['-', '-', .. var word] ? $"-l {word}" : $"-s {option.Name[1..]}",
                    value = option.Arity.MaximumNumberOfValues == 0 ? ""
                    : Values(option) is not "" and var values ? $" -x -a '{values}'"
                    : " -r";
                yield return $"complete -c ruledpll -n '__fish_seen_subcommand_from {command.Name}' {name}{value} {About(option)}";
            }
        }
    }

    private static string Values(Option option) =>
        option is Option<bool> ? ""
        : option.HelpName is { } listed && listed.Contains('|') ? listed.Replace('|', ' ')
        : string.Join(' ', option.GetCompletions(CompletionContext.Empty).Select(item => item.Label));
}
