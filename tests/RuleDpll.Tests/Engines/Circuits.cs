namespace RuleDpll.Tests.Engines;

/// <summary>Small formulas with the structure that simplification looks for.</summary>
internal static class Circuits
{
    public static Formula Any(Random random) =>
        random.Next(6) switch
        {
            0 => Uniform(random.Next(12, 32), random.Next()),
            1 => Colouring(random, random.Next(5, 8), random.Next(3, 6)),
            2 => Mixed(random, random.Next(10, 28)),
            3 => Parity(random, random.Next(4, 8)),
            _ => Miter(random, random.Next(4, 8), random.Next(6, 16)),
        };

    /// <summary>Two copies of a circuit, in one of which a gate may differ, and the claim that some outputs differ.</summary>
    public static Formula Miter(Random random, int inputs, int gates)
    {
        var clauses = new List<int[]>();
        int next = inputs,
            fault = random.Next(2 * gates);
        (List<int> left, List<int> right) = ([.. Enumerable.Range(1, inputs)], [.. Enumerable.Range(1, inputs)]);
        int Gate(int kind, int a, int b, int c)
        {
            int o = ++next;
            clauses.AddRange(
                kind switch
                {
                    0 =>
                    [
                        [-o, a],
                        [-o, b],
                        [o, -a, -b],
                    ],
                    1 =>
                    [
                        [-o, a],
                        [-o, b],
                        [-o, c],
                        [o, -a, -b, -c],
                    ],
                    2 =>
                    [
                        [-o, a, b],
                        [-o, -a, -b],
                        [o, -a, b],
                        [o, a, -b],
                    ],
                    3 =>
                    [
                        [-o, -a, b],
                        [o, -a, -b],
                        [-o, a, c],
                        [o, a, -c],
                    ],
                    _ =>
                    [
                        [o, -a, -b],
                        [o, -a, -c],
                        [o, -b, -c],
                        [-o, a, b],
                        [-o, a, c],
                        [-o, b, c],
                    ],
                }
            );
            return o;
        }

        for (int gate = 0; gate < gates; gate++)
        {
            (int Wire, int Sign)[] from = [.. Enumerable.Range(0, 3).Select(_ => (random.Next(left.Count), Sign(random)))];
            int kind = random.Next(5);
            foreach (List<int> wires in new[] { left, right })
            {
                int[] codes = [.. from.Select(each => wires[each.Wire] * each.Sign)];
                wires.Add(Gate(wires == right && gate == fault ? (kind + 1) % 5 : kind, codes[0], codes[1], codes[2]));
            }
        }
        int[] differences = [.. Enumerable.Range(1, 3).Select(back => Gate(2, left[^back], right[^back], 0))];
        return Formula.Of(clauses.Append(differences).Select(C));
    }

    /// <summary>Each edge of a random graph is a variable, and each vertex fixes the parity of its edges.</summary>
    public static Formula Parity(Random random, int vertices)
    {
        int[] ends;
        do ends = random.Shuffled(Enumerable.Range(0, 4 * vertices));
        while (ends.Chunk(4).Any(vertex => vertex.DistinctBy(end => end / 2).Count() < 4));
        return Formula.Of(
            from edges in ends.Select(end => (end / 2) + 1).Chunk(4)
            let odd = random.Next(2)
            from signs in Enumerable.Range(0, 16)
            where int.PopCount(signs) % 2 == odd
            select C([.. edges.Select((edge, i) => ((signs >> i) & 1) == 1 ? -edge : edge)])
        );
    }

    private static Formula Colouring(Random random, int vertices, int colours) =>
        Formula.Of([
            .. Enumerable.Range(0, vertices).Select(v => Clause.FromDimacs(Enumerable.Range((v * colours) + 1, colours))),
            .. from v in Enumerable.Range(0, vertices)
            from w in Enumerable.Range(0, v)
            where random.Next(10) < 9
            from colour in Enumerable.Range(1, colours)
            select C(-((v * colours) + colour), -((w * colours) + colour)),
        ]);

    private static Formula Mixed(Random random, int variables) =>
        Formula.Of(
            Enumerable
                .Range(0, random.Next(3 * variables, 5 * variables))
                .Select(_ => Enumerable.Range(0, random.Pick([2, 3, 3, 4, 4, 6])).Select(_ => random.Next(1, variables + 1) * Sign(random)))
                .Select(Clause.FromDimacs)
        );

    private static int Sign(Random random) => (2 * random.Next(2)) - 1;
}
