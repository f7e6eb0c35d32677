using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Background knowledge as clauses. The attributes are the variables from 1, and any helpers come after them.</summary>
internal sealed record Constraints(ImmutableArray<Clause> Clauses)
{
    public static Constraints None { get; } = new([]);

    /// <summary>Reads a formula in which a name with spaces may also stand in quotes.</summary>
    public static ReadResult<Formula> Read(FormalContext context, TextFile file) =>
        FormulaReader.ReadText(
            context
                .Attributes.Zip(Names.Identifiers(context.Attributes))
                .SelectMany(name =>
                    new[] { ($"\"{name.First}\"", name.Second), ($"“{name.First}”", name.Second), ($"'{name.First}'", name.Second) }
                )
                .Aggregate(string.Join('\n', file.Lines), (text, name) =>
                    text.Replace(name.Item1, name.Second, StringComparison.OrdinalIgnoreCase)
                ),
            file.Source
        );

    /// <summary>A name is an attribute's identifier. A number is the attribute of that name, or else the one in that place.</summary>
    public static Constraints Of(FormalContext context, Formula? formula, string source = "constraints")
    {
        if (formula is null)
            return None;
        string[] identifiers = Names.Identifiers(context.Attributes);
        (var index, Vocabulary vocabulary, Listing listing) = (new NameIndex(identifiers), formula.Vocabulary, formula.Listing);
        int firstHelper = vocabulary.Helpers.FirstOrDefault().Number;
        int Place(Variable variable, int line) =>
            vocabulary.IsHelper(variable) ? identifiers.Length + variable.Number - firstHelper
            : index.Find(Names.Identifier(Names.Clean(vocabulary.NameOf(variable)))) is { } named ? named
            : vocabulary.GivenName(variable.Number) is null && variable.Number <= identifiers.Length ? variable.Number - 1
            : throw new InputException(
                Diagnostic.About(
                    source,
                    $"{Characters.Quote(vocabulary.NameOf(variable))} is no attribute; "
                        + $"they are {string.Join(", ", identifiers.Take(20))}{(identifiers.Length > 20 ? ", …" : "")}",
                    line
                )
            );
        Clause Mapped(int clause) =>
            Clause.FromDimacs(
                listing[clause].ToArray().Select(l => (Place(l.Variable, listing.LineOf(clause)) + 1) * (l.IsPositive ? 1 : -1))
            );
        return new([.. Enumerable.Range(0, listing.Count).Select(Mapped)]);
    }

    /// <summary>The constraints and some implications, with the attributes as named variables.</summary>
    public Formula Encode(FormalContext context, IEnumerable<Implication> implications)
    {
        (var encoder, int attributes) = (new Encoder(), context.Attributes.Length);
        encoder.Declare(attributes, place => context.Attributes[place]);
        encoder.Declare(Clauses.SelectMany(clause => clause.Literals).Select(l => l.Number).Append(attributes).Max() - attributes, place =>
            $"_h{place + 1}"
        );
        foreach (
            Literal[] clause in Clauses
                .Select(clause => clause.Literals.ToArray())
                .Concat(implications.SelectMany(implication => implication.Clauses))
        )
        {
            encoder.Add(clause);
        }

        return encoder.ToFormula(named: true);
    }

    /// <summary>Tells whether an object can have just these attributes. If not, it gives the reason in words.</summary>
    public Func<ulong[], string?> Judge(FormalContext context, CancellationToken cancellation)
    {
        if (Clauses is [])
            return _ => null;
        var oracle = new Oracle(Formula.Of(Clauses), Algorithm.Auto);
        return intent =>
            oracle.Ask(
                [.. context.Attributes.Select((_, place) => Literal.FromDimacs(intent.Has(place) ? place + 1 : -place - 1))],
                cancellation
            )
                is { Model: null } broken
                ? Blame(context, broken.FailedAssumptions)
                : null;
    }

    /// <exception cref="InputException">An object breaks the constraints.</exception>
    public void Check(FormalContext context, CancellationToken cancellation)
    {
        Func<ulong[], string?> judge = Judge(context, cancellation);
        foreach (ContextRow row in context.Rows)
        {
            if (judge(row.Intent) is { } reason)
            {
                throw new InputException(
                    Diagnostic.About(context.Source, $"the object {Characters.Quote(row.Name)} breaks the constraints: {reason}", row.Line)
                );
            }
        }
    }

    private static string Blame(FormalContext context, LiteralList literals)
    {
        string With(bool has) => Names.Listed(literals.Where(l => l.IsPositive == has).Select(l => context.Attributes[l.Number - 1]));
        return (With(true), With(false)) switch
        {
            ("", "") => "nothing can meet them",
            (var has, "") => $"nothing can have {has}",
            ("", var lacks) => $"nothing can lack {lacks}",
            var (has, lacks) => $"nothing can have {has} but lack {lacks}",
        };
    }
}
