using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Calls;

/// <summary>The paper's two named functions, on values of any type.</summary>
internal static class NamedProblems
{
    private const string RightName = "right";

    /// <summary>[x > y] or [x == y], on a built-in number.</summary>
    public static Formula FormulaOf<T>(Operator test) =>
        test == Operator.Equal ? Formulas<T>.EqualPairs : Formulas<T>.Inversions;

    /// <summary>With one array, <paramref name="right"/> is empty and <paramref name="leftName"/> names it.</summary>
    public static long[] Count<T>(
        Operator test,
        QueryList queries,
        ReadOnlySpan<T> left,
        string leftName,
        ReadOnlySpan<T> right,
        QueryOptions? options)
    {
        if (Number<T>.Storage is not null)
            return CountNumbers(test, queries, left, leftName, right, options);

        // The values, their keys, and the column of those.
        int length = QueryList.CheckLength((long)left.Length + right.Length);
        new Work(options).RequireCopies(length, Unsafe.SizeOf<T>() + 2 * sizeof(long));
        T[] values = [.. left, .. right];
        long[] keys = new long[values.Length];
        CancellationToken cancellation = options?.CancellationToken ?? default;
        if (typeof(T) == typeof(DateTime) || typeof(T) == typeof(TimeSpan))
            ReadTicks(values, keys);
        else if (test == Operator.Equal)
            ComparerRanking.Number(values, keys, cancellation);
        else
            ComparerRanking.Rank(values, keys, cancellation);

        return CountNumbers<long>(
            test, queries, keys.AsSpan(0, left.Length), leftName, keys.AsSpan(left.Length), options);
    }

    private static long[] CountNumbers<T>(
        Operator test,
        QueryList queries,
        ReadOnlySpan<T> left,
        string leftName,
        ReadOnlySpan<T> right,
        QueryOptions? options)
    {
        var lefts = new Items<T>(left, leftName, 0);
        Items<T> rights = right.IsEmpty ? lefts : new Items<T>(right, RightName, left.Length);
        return BatchSolver.Sum<T, T, long>(FormulaOf<T>(test), lefts, rights, queries, options);
    }

    /// <summary>Spares times a comparison sort.</summary>
    [MethodImpl(Jit.Hot)]
    private static void ReadTicks<T>(T[] values, long[] keys)
    {
        for (int i = 0; i < values.Length; i++)
        {
            keys[i] = typeof(T) == typeof(DateTime)
                ? ((DateTime)(object)values[i]!).Ticks
                : ((TimeSpan)(object)values[i]!).Ticks;
        }
    }

    private static class Formulas<T>
    {
        public static readonly Formula Inversions = Make(Operator.Greater, "f(x, y) = [x > y]");
        public static readonly Formula EqualPairs = Make(Operator.Equal, "f(x, y) = [x == y]");

        private static Formula Make(Operator test, string text)
        {
            var value = Expression.Read(new PlainSource<T>());
            var term = new FormulaTerm(
                [new FormulaTest(test, new Sides(value, value))], [new Sides(Expression.One, Expression.One)]);
            return new Formula(text, BigInteger.One, [term], LevelMaps.Standard);
        }
    }
}
