namespace RuleDpll.Problems;

/// <summary>
/// The clauses of a puzzle. A pair of cells that shares a box and a row is listed for both, as Lynce and Ouaknine count it.
/// </summary>
internal static class SudokuClauses
{
    public static Literal Holds(this Sudoku grid, int cell, int digit) => Literal.FromCode(2 * ((cell * grid.Size) + digit));

    public static (int Cell, int Digit) Meaning(this Sudoku grid, Literal literal) =>
        ((literal.Number - 1) / grid.Size, ((literal.Number - 1) % grid.Size) + 1);

    public static Encoder Whole(Sudoku puzzle, SudokuEncoding encoding) => Encode(puzzle, encoding, ruledOut: null);

    /// <summary>The same without the variables that a clue makes false at once: most of them, and nearly all the clauses.</summary>
    public static Encoder Pruned(Sudoku puzzle, SudokuEncoding encoding)
    {
        (int size, SudokuShape shape) = (puzzle.Size, puzzle.Shape);
        int[] ruledOut = new int[size * size];
        foreach (int clue in puzzle.Filled)
        {
            int digit = 1 << puzzle.Cells[clue];
            ruledOut[clue] |= ~digit;
            foreach (int group in shape.GroupsOf(clue))
            {
                for (int place = 0; place < size; place++)
                    ruledOut[shape.CellOf(group, place)] |= shape.CellOf(group, place) == clue ? 0 : digit;
            }
        }
        return Encode(puzzle, encoding, ruledOut);
    }

    private static Encoder Encode(Sudoku puzzle, SudokuEncoding encoding, int[]? ruledOut)
    {
        (int size, SudokuShape shape, var encoder) = (puzzle.Size, puzzle.Shape, new Encoder());
        encoder.Declare(size * size * size, place => $"{shape.CellName(place / size)}_{puzzle.Digits.Show((place % size) + 1)}");
        var open = new Literal[size];
        int count = 0;
        void Offer(int cell, int digit)
        {
            if (ruledOut is null || ((ruledOut[cell] >> digit) & 1) == 0)
                open[count++] = puzzle.Holds(cell, digit);
        }
        void Close(bool atLeastOne, bool atMostOne)
        {
            if (atLeastOne)
                encoder.Add(open.AsSpan(0, count));
            if (atMostOne)
                encoder.AtMostOne(open.AsSpan(0, count));
            count = 0;
        }

        for (int cell = 0; cell < size * size; cell++)
        {
            for (int digit = 1; digit <= size; digit++)
                Offer(cell, digit);
            Close(atLeastOne: true, atMostOne: encoding == SudokuEncoding.Extended);
        }
        foreach (int[] cells in shape.Groups.Select(group => shape.CellsOf(group).ToArray()))
        {
            for (int digit = 1; digit <= size; digit++)
            {
                foreach (int cell in cells)
                    Offer(cell, digit);
                Close(atLeastOne: encoding == SudokuEncoding.Extended, atMostOne: true);
            }
        }
        foreach (int clue in puzzle.Filled)
            encoder.Add(puzzle.Holds(clue, puzzle.Cells[clue]));
        return encoder;
    }
}
