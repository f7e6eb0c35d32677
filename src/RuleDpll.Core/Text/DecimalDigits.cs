using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace RuleDpll.Text;

/// <summary>
/// Writes a huge number in time near its length; <see cref="BigInteger"/> takes a minute for the count of ten million free
/// variables. The two halves of the bits are converted apart and joined in base 10⁶, by a number-theoretic transform.
/// </summary>
internal static class DecimalDigits
{
    private const int LeafBits = 1 << 13;
    private const uint Base = 1_000_000;

    // 2⁶⁴ − 2³² + 1 has roots of unity of every order that we need, and exceeds every sum of products of limbs.
    private const ulong Prime = 0xFFFF_FFFF_0000_0001,
        Generator = 7;

    /// <summary>The digits of a number that is not negative.</summary>
    public static string Of(BigInteger number, CancellationToken cancellation = default)
    {
        if (number.GetBitLength() <= LeafBits)
            return number.ToString(CultureInfo.InvariantCulture);

        List<uint[]> parts =
        [
            .. number.ToByteArray(isUnsigned: true).Chunk(LeafBits / 8).Select(bytes => Limbs(new(bytes, isUnsigned: true))),
        ];
        for (
            uint[] weight = Limbs(BigInteger.One << LeafBits);
            parts.Count > 1;
            weight = parts.Count > 1 ? MultiplyAdd(weight, weight, []) : []
        )
        {
            cancellation.ThrowIfCancellationRequested();
            parts = [.. parts.Chunk(2).Select(pair => pair is [var low, [_, ..] high] ? MultiplyAdd(high, weight, low) : pair[0])];
        }

        var digits = new StringBuilder().Append(parts[0][^1]);
        for (int place = parts[0].Length - 2; place >= 0; place--)
            digits.Append(CultureInfo.InvariantCulture, $"{parts[0][place]:D6}");
        return digits.ToString();
    }

    /// <summary>Lowest first, and none for 0.</summary>
    private static uint[] Limbs(BigInteger number)
    {
        var limbs = new List<uint>();
        while (!number.IsZero)
        {
            (number, BigInteger limb) = BigInteger.DivRem(number, Base);
            limbs.Add((uint)limb);
        }

        return [.. limbs];
    }

    private static uint[] MultiplyAdd(uint[] left, uint[] right, uint[] addend)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(left.Length + right.Length));
        ulong root = Power(Generator, (Prime - 1) / (ulong)size),
            scale = Power((ulong)size, Prime - 2);
        ulong[] Spectrum(uint[] limbs) => Transform([.. limbs.Select(limb => (ulong)limb), .. new ulong[size - limbs.Length]], root);
        ulong[] product = Spectrum(left),
            other = left == right ? product : Spectrum(right);
        for (int place = 0; place < size; place++)
            product[place] = Multiply(Multiply(product[place], other[place]), scale);
        Transform(product, Power(root, Prime - 2));

        var sum = new List<uint>(size);
        for ((int place, ulong carry) = (0, 0); place < size; place++, carry /= Base)
        {
            carry += product[place] + (place < addend.Length ? addend[place] : 0);
            sum.Add((uint)(carry % Base));
        }

        return CollectionsMarshal.AsSpan(sum).TrimEnd(0u).ToArray();
    }

    /// <summary>Evaluates a polynomial at the powers of a root of unity, in place.</summary>
    private static ulong[] Transform(ulong[] values, ulong root)
    {
        for (int place = 1, mirror = 0; place < values.Length; place++)
        {
            for (int bit = values.Length >> 1; ((mirror ^= bit) & bit) == 0; )
                bit >>= 1;
            if (place < mirror)
                (values[place], values[mirror]) = (values[mirror], values[place]);
        }

        ulong[] turns = new ulong[values.Length / 2];
        for (int half = 1; half < values.Length; half *= 2)
        {
            ulong step = Power(root, (ulong)(values.Length / (2 * half)));
            for (int place = 0; place < half; place++)
                turns[place] = place == 0 ? 1 : Multiply(turns[place - 1], step);
            for (int start = 0; start < values.Length; start += 2 * half)
            {
                for (int place = start; place < start + half; place++)
                {
                    (ulong even, ulong odd) = (values[place], Multiply(values[place + half], turns[place - start]));
                    (values[place], values[place + half]) = (Subtract(even, Prime - odd), Subtract(even, odd));
                }
            }
        }

        return values;
    }

    private static ulong Subtract(ulong left, ulong right) => left - right + (Prime & (ulong)-(left < right ? 1L : 0L));

    // Modulo the prime, 2⁶⁴ is 2³² − 1 and 2⁹⁶ is −1.
    private static ulong Multiply(ulong left, ulong right)
    {
        ulong high = Math.BigMul(left, right, out ulong low);
        return Subtract(Subtract(low >= Prime ? low - Prime : low, high >> 32), Prime - ((high & uint.MaxValue) * uint.MaxValue));
    }

    private static ulong Power(ulong value, ulong exponent)
    {
        ulong result = 1;
        for (; exponent > 0; (exponent, value) = (exponent >> 1, Multiply(value, value)))
            result = (exponent & 1) == 1 ? Multiply(result, value) : result;
        return result;
    }
}
