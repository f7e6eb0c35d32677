using System.Globalization;
using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Refereeing;

/// <summary>A solver that is a program, in whichever of the usual ways it takes a formula and gives its answer.</summary>
internal sealed class ExternalSolver
{
    private const int LargestProof = 1 << 30;

    private readonly ImmutableArray<string> words;
    private readonly string program;

    /// <exception cref="OptionException">The command names no program that can be run.</exception>
    public ExternalSolver(string command)
    {
        words = CommandLine.Split(command);
        program = CommandLine.Locate(words[0])
            ?? throw ChildProcess.CannotStart($"there is no program {Characters.Quote(words[0])} that can be run");
    }

    /// <summary>The solver's own command on a file, for a person to paste into a shell.</summary>
    public string CommandFor(string path, string scratch) =>
        CommandLine.Join(Filled(path, scratch)) + (Uses("{cnf}") ? "" : $" < {CommandLine.Join([path])}");

    public Reply Play(Formula formula, TimeSpan limit, CancellationToken cancellation)
    {
        string scratch = Directory.CreateTempSubdirectory("ruledpll-").FullName,
            input = Path.Join(scratch, "formula.cnf");
        try
        {
            using (var writer = new StreamWriter(input))
                DimacsWriter.WriteListed(formula, writer);
            int most = (int)Math.Min(1 << 30, (1 << 20) + (16L * formula.Vocabulary.Highest));
            Exit exit = ChildProcess.Run(
                Filled(input, scratch).SetItem(0, program),
                Uses("{cnf}") ? null : input,
                scratch,
                most,
                limit,
                cancellation
            );
            return exit.Code is { } code
                ? Interpret(code, exit, Characters.Decode(Head(Path.Join(scratch, "result"), most)), ProofIn(scratch))
                : new Reply.TimedOut();
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private Reply Interpret(int code, Exit exit, string result, string proof)
    {
        Reply Crash(string what) =>
            new Reply.Misbehaved(
                FaultKind.Crash,
                $"The solver {what}."
                    + (
                        exit.ErrorTail == ""
                            ? ""
                            : $" Its last messages:\n"
                                + $"{string.Join('\n', exit.ErrorTail.Split('\n').Select(line => Characters.Printable(line)))}"
                    )
            );
        if (code is not (0 or 10 or 20))
            return Crash(code is > 128 and < 160 ? $"was ended by signal {code - 128}" : $"exited with code {code}");

        ((Answer[] printed, string[]? values), (Answer[] filed, string[]? fileValues)) = (Read(exit.Output), Read(result));
        Answer[] said = [.. printed.Union(filed)],
            all = [.. said.Union(code == 0 ? [] : [code == 10 ? Answer.Satisfiable : Answer.Unsatisfiable])];
        if (all.Length > 1)
        {
            return new Reply.Misbehaved(
                FaultKind.Contradiction,
                $"The solver says {string.Join(" and ", said.Select(Keywords.Keyword))}, and exits with code {code}."
            );
        }

        if (all is not [var answer])
            return Crash("exited with code 0 and gave no answer");

        string[]? model = answer == Answer.Satisfiable ? fileValues ?? values : null;
        if (model?.FirstOrDefault(word => NumberOf(word) is null) is { } bad)
        {
            return new Reply.Misbehaved(FaultKind.FalseModel, $"The solver's model holds {Characters.Quote(bad)}, which is no literal.");
        }

        return new Reply.Answered(
            new(answer)
            {
                Model = model is null
                    ? null
                    : LiteralList.Create([
                        .. model.Select(NumberOf).OfType<int>().TakeWhile(number => number != 0).Select(Literal.FromDimacs),
                    ]),
                // A proof too large to hold is left aside, and our own answer takes its place.
                Proof =
                    Uses("{proof}") && answer == Answer.Unsatisfiable && Head(proof, LargestProof) is { Length: < LargestProof } bytes
                        ? bytes
                        : (ReadOnlyMemory<byte>?)null,
            }
        );
    }

    /// <summary>The answers and the model's words among a solver's lines. Bare numbers count only in MiniSat's form, after SAT.</summary>
    private static (Answer[] Answers, string[]? Model) Read(string text)
    {
        (var answers, List<string>? model, bool bare) = (new List<Answer>(), null, false);
        foreach (string[] line in text.Split('\n', '\r').Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        {
            if (SolverOutputReader.AnswerOf(line is ["s" or "S", _] ? line[1..] : line) is { } answer)
                answers.Add(answer);
            else if (line is ["v" or "V", ..] || (bare && line.Length > 0 && line.All(word => DimacsLine.IsInteger(word))))
                (model ??= []).AddRange(line[0] is "v" or "V" ? line[1..] : line);
            bare |= line is ["SAT"];
        }
        return ([.. answers.Distinct()], model?.ToArray());
    }

    // A solver that picks its format by the extension is given one after the placeholder, as in {proof}.lrat.
    private static string ProofIn(string scratch) =>
        Directory.EnumerateFiles(scratch, "proof*").Min(StringComparer.Ordinal) ?? Path.Join(scratch, "proof");

    private static int? NumberOf(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
        && Math.Abs((long)number) <= Limits.Variables
            ? number
            : null;

    private static byte[] Head(string path, int most)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 } file)
            return [];
        using FileStream stream = file.OpenRead();
        byte[] bytes = new byte[Math.Min(most, file.Length)];
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes;
    }

    private bool Uses(string placeholder) => words.Any(word => word.Contains(placeholder, StringComparison.Ordinal));

    // In one pass, so that a path that holds a placeholder's text is left as it is.
    private ImmutableArray<string> Filled(string input, string scratch) =>
        [
            .. words.Select(word =>
                string.Join(
                    input,
                    word.Split("{cnf}")
                        .Select(part =>
                            string.Join(
                                Path.Join(scratch, "proof"),
                                part.Split("{proof}")
                                    .Select(rest => rest.Replace("{out}", Path.Join(scratch, "result"), StringComparison.Ordinal))
                            )
                        )
                )
            ),
        ];
}
