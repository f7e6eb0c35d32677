using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Puts the questions of an exploration to a person, a line at a time, and saves after each answer.</summary>
internal sealed class ExplorationDialogue(Exploration start, TextReader answers, TextWriter prompts, Action<Exploration> save)
{
    private const string Help = "Answer yes, or give a counterexample as NAME: ATTRIBUTE, ATTRIBUTE. You can also undo or quit.";

    private readonly NameIndex attributes = new(start.Context.Attributes);
    private readonly Stack<Exploration> earlier = [];

    /// <summary>The state after the last answer.</summary>
    public Exploration State { get; private set; } = start;

    /// <summary>Asks until the exploration or the input ends. Each step of the search gets a limit of its own.</summary>
    public void Run(Func<CancellationToken> limit)
    {
        if (State.Question is not null)
            Say($"The attributes are {Names.Listed(State.Context.Attributes)}.\n{Help}");
        while (State.Question is { } question && Ask(Wording(question)) is { } answer && !answer.IsOneOf("q quit exit stop"))
        {
            bool undo = answer.IsOneOf("u undo");
            Exploration? next = undo
                ? earlier.TryPop(out Exploration? last)
                    ? last
                    : Refuse("There is no answer of this run to take back.")
                : answer.TrimEnd('.').IsOneOf("y yes accept")
                    ? State.Accept(limit())
                    : Refute(answer, limit);
            if (next is null)
                continue;
            if (!undo)
                earlier.Push(State);
            save(State = next);
        }
    }

    private static string Wording(Implication question) =>
        question.Premise is []
            ? $"Does everything have {Names.Listed(question.Conclusion)}?"
            : $"Does everything with {Names.Listed(question.Premise)} have {Names.Listed(question.Conclusion)}?";

    private Exploration? Refute(string answer, Func<CancellationToken> limit)
    {
        string? rest = answer.Split([' ', ','], 2) is [var word, .. var more] && word.IsOneOf("n no") ? string.Concat(more).Trim() : null;
        string? example = rest == "" ? Ask("What is the counterexample called?") : rest ?? answer;
        if (example is null || (rest is null && !example.Contains(':')))
            return example is null ? null : Refuse(Help);
        string[] parts = example.Split(':', 2, StringSplitOptions.TrimEntries);
        if ((parts is [_, var given] ? given : Ask($"Which attributes does {parts[0]} have?")) is not { } listed)
            return null;

        var has = new List<string>();
        for (ReadOnlySpan<char> text = listed; !text.IsEmpty; )
        {
            if (attributes.Match(text) is var (place, length))
            {
                has.Add(State.Context.Attributes[place]);
            }
            else if (NameIndex.IsGap(text[0]) || text[0] is '{' or '}')
            {
                length = 1;
            }
            else
            {
                return Refuse(
                    $"{Characters.Quote(NameIndex.WordAt(text))} is no attribute; they are {Names.Listed(State.Context.Attributes)}."
                );
            }

            text = text[length..];
        }
        string name = parts[0] == "" ? $"object {State.Context.Rows.Count + 1}" : parts[0];
        return State.WhyNot(has) is { } reason ? Refuse($"{name} is no counterexample: {reason}.") : State.Refute(name, has, limit());
    }

    private string? Ask(string question)
    {
        Say(question);
        return answers.ReadLine() is { } line ? Names.Clean(line) : null;
    }

    private Exploration? Refuse(string reason)
    {
        Say(reason);
        return null;
    }

    private void Say(string line)
    {
        prompts.Write(line + "\n");
        prompts.Flush();
    }
}
