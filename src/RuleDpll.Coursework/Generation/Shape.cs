using RuleDpll.Choosing;

namespace RuleDpll.Coursework.Generation;

/// <summary>
/// A hash that renaming variables, swapping their signs and reordering clauses leave alone. Each literal's colour is
/// refined by those of its clauses and its negation. Formulas whose hashes differ are not the same up to renaming.
/// </summary>
internal static class Shape
{
    private const int Rounds = 6;

    public static ulong Of(List<ulong> clauses)
    {
        (ulong[] colours, ulong hash) = (new ulong[2 * Masks.MostVariables], 0);
        for (int round = 0; round < Rounds; round++)
        {
            ulong[] next = [.. colours.Select((colour, code) => Scores.Mix(colour + (3 * Scores.Mix(colours[code ^ 1]))))];
            foreach (ulong clause in clauses)
            {
                ulong colour = 0;
                for (ulong rest = clause; rest != 0; rest &= rest - 1)
                    colour += Scores.Mix(colours[rest.Code()]);
                for (ulong rest = clause; rest != 0; rest &= rest - 1)
                    next[rest.Code()] += Scores.Mix(colour);
                hash += Scores.Mix(colour + 1);
            }
            colours = next;
        }
        return hash;
    }
}
