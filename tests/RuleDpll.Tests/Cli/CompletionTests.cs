namespace RuleDpll.Tests.Cli;

/// <summary>Each script is run in its own shell, and asked what it offers for the last word of a line.</summary>
public class CompletionTests
{
    [NeedsProgram("bash")]
    public void Bash_completes() =>
        Check("bash", line =>
            $"source script; COMP_WORDS=({Quoted(line)}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _ruledpll; "
            + $"printf '%s\\n' \"${{COMPREPLY[@]}}\""
        );

    // Outside its line editor zsh has no compadd, so these stand in for it.
    [NeedsProgram("zsh")]
    public void Zsh_completes() =>
        Check("zsh", line =>
            $"compdef() {{ }}; compadd() {{ shift; print -l -- ${{(M)@:#${{words[-1]}}*}} }}; source script; "
            + $"words=({Quoted(line)}); CURRENT=$#words; _ruledpll"
        );

    [NeedsProgram("fish")]
    public void Fish_completes() => Check("fish", line => $"function ruledpll; end; source script; complete -C '{line}' | cut -f1");

    private static string Quoted(string line) => string.Join(' ', line.Split(' ').Select(word => $"'{word}'"));

    private static void Check(string shell, Func<string, string> ask)
    {
        using var box = new Sandbox();
        box.Write("script", Run.Of("completion", shell).Output);
        string Offers(string line) =>
            string.Join(
                ' ',
                box.Start(shell, "-c", ask(line).Replace("source script", "source ./script"))
                    .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Order()
            );
        Assert.Equal("solve", Offers("ruledpll solv"));
        Assert.Equal("--threads", Offers("ruledpll solve f.cnf --thr"));
        Assert.Equal("backjump backtrack", Offers("ruledpll solve --algorithm back"));
        Assert.Equal("table tree", Offers("ruledpll derive --view t"));
        Assert.Equal("icnf text", Offers("ruledpll cube f.cnf --format "));
    }
}
