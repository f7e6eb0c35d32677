using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Search;

/// <summary>
/// Ranks learnt clauses by glue. The first tier reaches as far as half of all uses in conflicts, and the second as
/// far as nine tenths, so the limits fit the formula.
/// </summary>
internal sealed unsafe class Tiers(Database db)
{
    public const byte FullLife = 31;

    private const int Counted = 64;

    private readonly long* uses = db.Region.Allocate<long>(Counted);
    private readonly long* levelStamps = db.Region.Allocate<long>((2L * db.Capacity) + 2);
    private long stamp;

    public int First { get; private set; } = 2;

    public int Second { get; private set; } = 6;

    /// <summary>Notes that a clause took part in a conflict, and lowers its glue if it now spans fewer levels.</summary>
    public void Used(Stored* clause)
    {
        clause->Life = FullLife;
        int glue = clause->Glue;
        if (glue > 1)
        {
            Cause* causes = db.Trail.Causes;
            long* stamps = levelStamps;
            long now = stamps[0] = ++stamp;
            int spanned = -1;
            for (int* code = clause->First, end = code + clause->Size; code < end && spanned < glue; code++)
            {
                long* slot = stamps + causes[*code >> 1].Level;
                spanned += *slot != now ? 1 : 0;
                *slot = now;
            }
            clause->Glue = (ushort)(glue = Math.Max(1, spanned));
        }
        uses[Math.Min(glue, Counted - 1)]++;
    }

    public void Update()
    {
        long total = 0;
        for (int glue = 0; glue < Counted; glue++)
            total += uses[glue];
        if (total == 0)
            return;
        (First, Second) = (Reach(total / 2), Reach(total - (total / 10)));
    }

    private int Reach(long share)
    {
        int glue = 1;
        for (long sum = uses[0] + uses[1]; sum < share; )
            sum += uses[++glue];
        return glue;
    }
}
