namespace RuleDpll.Problems;

internal static class SudokuSolver
{
    public static SudokuResult Solve(Sudoku puzzle, Algorithm algorithm, SudokuEncoding encoding, CancellationToken cancellation)
    {
        var oracle = new Oracle(SudokuClauses.Pruned(puzzle, SudokuEncoding.Extended).ToFormula(named: false), Algorithm.Auto);
        Solution first = (algorithm, encoding) is (Algorithm.Auto, SudokuEncoding.Extended)
            ? oracle.Ask([], cancellation)
            : Oracle.Once(SudokuClauses.Whole(puzzle, encoding).ToFormula(named: false), new() { Algorithm = algorithm }, cancellation);
        if (first.Model is null)
            return new(puzzle, first.Statistics) { Clash = [.. Clash(puzzle, cancellation).Order().Select(puzzle.ClueAt)] };

        Sudoku solution = Decode(puzzle, first.Model);
        oracle.Add(solution.Filled.Select(cell => !solution.Holds(cell, solution.Cells[cell])));
        return new(puzzle, first.Statistics)
        {
            Solution = solution,
            Another = oracle.Ask([], cancellation).Model is { } second ? Decode(puzzle, second) : null,
        };
    }

    /// <summary>Two cells of one group with the same digit.</summary>
    public static (int Group, int[] Cells)? Repeat(Sudoku grid)
    {
        foreach (int group in grid.Shape.Groups)
        {
            int seen = 0;
            foreach (int cell in grid.Shape.CellsOf(group))
            {
                if (grid.Cells[cell] > 0 && seen == (seen |= 1 << grid.Cells[cell]))
                    return (group, [grid.Shape.CellsOf(group).First(other => grid.Cells[other] == grid.Cells[cell]), cell]);
            }
        }
        return null;
    }

    private static Sudoku Decode(Sudoku puzzle, Model model)
    {
        int[] cells = new int[puzzle.Cells.Length];
        foreach ((int cell, int digit) in model.Literals.Where(literal => literal.IsPositive).Select(literal => puzzle.Meaning(literal)))
        {
            cells[cell] = digit;
        }

        Sudoku solution = puzzle.With(cells);
        Oracle.Require(
            !cells.Contains(0) && Repeat(solution) is null && puzzle.Filled.All(clue => cells[clue] == puzzle.Cells[clue]),
            "the grid keeps the clues and the rules"
        );
        return solution;
    }

    /// <summary>Each clue in turn is left out. If the rest still fails, so is every clue that the refutation did not use.</summary>
    private static List<int> Clash(Sudoku puzzle, CancellationToken cancellation)
    {
        if (Repeat(puzzle) is var (_, pair))
            return [.. pair];

        Sudoku empty = puzzle.With(new int[puzzle.Cells.Length]);
        var oracle = new Oracle(SudokuClauses.Whole(empty, SudokuEncoding.Extended).ToFormula(named: false), Algorithm.Auto);
        List<int>? Used(IEnumerable<int> clues) =>
            oracle.Ask([.. clues.Select(clue => puzzle.Holds(clue, puzzle.Cells[clue]))], cancellation) is { Model: null } refuted
                ? [.. refuted.FailedAssumptions.Select(literal => puzzle.Meaning(literal).Cell)]
                : null;

        List<int> clash = Used(puzzle.Filled) ?? [];
        Oracle.Require(clash.Count > 0, "the clues have no solution");
        foreach (int clue in clash.ToArray())
            clash = clash.Contains(clue) ? Used(clash.Where(other => other != clue)) ?? clash : clash;
        return clash;
    }
}
