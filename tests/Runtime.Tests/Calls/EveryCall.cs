using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace RangeF.Tests.Calls;

/// <summary>
/// Each query on each kind of collection. Overloads resolve differently before C# 14, so the package tests compile
/// and run this file as C# 12 too. It therefore uses no test library.
/// </summary>
internal sealed partial class EveryCall
{
    private static readonly PairFunction<long, long> F = RisePairs;

    private readonly List<string> _faults = [];
    private readonly long[] _array = [3, 1, 4, 1, 5];
    private readonly long[] _other = [2, 10];
    private readonly QueryOptions _options = new() { Engine = Engine.Direct };

    /// <summary>The calls that gave a wrong answer.</summary>
    public static List<string> Faults()
    {
        var calls = new EveryCall();
        calls.ReleasedCallsKeepTheirMeaning();
        calls.OneRange();
        calls.TwoWholeSeries();
        calls.EachItem();
        calls.Lists();
        calls.TwoTypes();
        calls.Sequences();
        calls.Memory();
        calls.Runs();
        calls.Trailing();
        return calls._faults;
    }

    [Piecewise]
    private static long Rise(long x, long y) => Math.Max(y - x, 0);

    [Piecewise]
    private static bool Fits(string word, long room) => word.Length <= room;

    private void ReleasedCallsKeepTheirMeaning()
    {
        Expect([], F.SumBetween(_array, []));
        Expect([], F.SumWithin(_array, []));
        Expect([], F.SumWithin(_array, default, _options));
        Expect([], F.SumBetween(_array, default, _options));
        Expect(15, F.SumWithin(_array, null));
        Expect(15, F.SumWithin(new ArraySegment<long>(_array)));
        Expect(0, F.SumWithin([]));
        Expect([7], F.SumBetween(_array, [10, 20], [(..1, ..1)]));
        Expect(3, RangeQueries.EqualPairsWithin<char>("aaa"));
    }

    private void OneRange()
    {
        Expect(4, F.SumWithin(_array, 0..3));
        Expect(4, F.SumWithin(_array, ..^2, _options));
        Expect(4, F.SumWithin(_array.AsSpan(), 0..3));
        Expect(4, F.SumWithin((ReadOnlySpan<long>)_array, 0..3));
        Expect(4, F.SumWithin([3, 1, 4, 1, 5], 0..3));
        Expect(4, F.SumWithin(_array.ToList(), 0..3));
        Expect(4, F.SumWithin(_array.AsMemory(), 0..3));
        Expect(4, F.SumWithin((ReadOnlyMemory<long>)_array, 0..3));
        Expect(4, F.SumWithin(_array.Select(value => value), 0..3));
        Expect(4, F.SumWithin(_array.ToImmutableArray(), 0..3));
        Expect(3, F.SumWithin(new ArraySegment<long>(_array, 1, 4), 0..3));
    }

    private void TwoWholeSeries()
    {
        Expect(38, F.SumBetween(_array, _other));
        Expect(6, F.SumBetween(_other, _array, _options));
        Expect(22, F.SumBetween(_array, _array));
        Expect(38, F.SumBetween(_array, [2, 10]));
        Expect(38, F.SumBetween([3, 1, 4, 1, 5], _other));
        Expect(38, F.SumBetween([3, 1, 4, 1, 5], [2, 10]));
        Expect(38, F.SumBetween(_array.AsSpan(), _other));
        Expect(38, F.SumBetween(_array.AsSpan(), (ReadOnlySpan<long>)_other));
        Expect(38, F.SumBetween(_array.ToList(), _other.ToList()));
        Expect(38, F.SumBetween(_array, _other.ToList()));
        Expect(38, F.SumBetween(_array.Select(value => value), _other));
        Expect(38, F.SumBetween(_array.AsMemory(), _other.AsMemory()));
        Expect(38, F.SumBetween(_array, _other.AsMemory()));
        Expect(38, F.SumBetween(new ArraySegment<long>(_array), _other));
        Expect(4, F.SumBetween(_array.AsSpan(..2), _array.AsSpan(2..3)));
    }

    private void EachItem()
    {
        long[] others = [3, 9, 1, 9, 0];
        Expect(others, F.SumForEach(_array));
        Expect(others, F.SumForEach(_array, _options));
        Expect(others, F.SumForEach([3, 1, 4, 1, 5]));
        Expect(others, F.SumForEach(_array.ToList()));
        Expect(others, F.SumForEach(_array.AsMemory(), _options));
        Expect([1, 3, 1, 4, 0], F.SumForEach(_array, Ranges.After(5, 2)));
        Expect([0, 2, 0, 5, 0], F.SumForEach(_array.ToList(), Ranges.Before(5), _options));
        Expect([0, 2, 0, 3, 0], F.SumForEach(_array.AsMemory(), Ranges.Before(5, 1)));
        Expect([8, 0], F.SumForEach(_other, [0..2, 0..2]));
        Expect([6, 0], F.SumForEach(_other, _array));
        Expect([6, 0], F.SumForEach(_other, [3, 1, 4, 1, 5], _options));
        Expect([6, 0], F.SumForEach(_other.ToList(), _array));
        Expect([6, 0], F.SumForEach(_other, _array.Select(value => value)));
        Expect([6, 0], F.SumForEach(_other.AsMemory(), _array));
    }

    private void Lists()
    {
        (int, int)[] within = [(0, 2), (0, 4), (1, 2), (1, 4), (2, 4), (3, 4)];
        Expect(within, F.ListWithin(_array));
        Expect(within, F.ListWithin(_array, _options));
        Expect(within, F.ListWithin([3, 1, 4, 1, 5]));
        Expect(within, F.ListWithin(_array.AsSpan()));
        Expect(within, F.ListWithin((ReadOnlySpan<long>)_array));
        Expect(within, F.ListWithin(_array.ToList(), _options));
        Expect(within, F.ListWithin(_array.AsMemory()));
        Expect(within, F.ListWithin((ReadOnlyMemory<long>)_array, _options));
        Expect(within, F.ListWithin(_array.Select(value => value)));
        Expect(within, F.ListWithin(_array.ToImmutableArray()));
        Expect(within, F.ListWithin(new ArraySegment<long>(_array)));
        Expect([], F.ListWithin([]));

        (int, int)[] between = [(0, 0), (0, 2), (0, 4)];
        Expect(between, F.ListBetween(_other, _array));
        Expect(between, F.ListBetween(_other, [3, 1, 4, 1, 5], _options));
        Expect(between, F.ListBetween([2, 10], _array.AsSpan()));
        Expect(between, F.ListBetween(_other.ToList(), _array.ToList(), _options));
        Expect(between, F.ListBetween(_other, _array.Select(value => value)));
        Expect(between, F.ListBetween(_other.AsMemory(), _array));
        Expect(between, F.ListBetween(new ArraySegment<long>(_other), _array));
    }

    private void TwoTypes()
    {
        string[] words = ["fig", "a"];
        Expect(3, FitsPairs.SumBetween(words, _other));
        Expect(3, FitsPairs.SumBetween(words.ToList(), _other, _options));
        Expect(3, FitsPairs.SumBetween(words.AsMemory(), _other));
        Expect([1], FitsPairs.SumBetween(words, _other, [(..1, ..)]));
        Expect([1, 2], FitsPairs.SumForEach(words, [2, 10]));
        Expect([1, 2], FitsPairs.SumForEach(words, _other.ToList()));
        Expect([1, 2], FitsPairs.SumForEach(words, _other.AsMemory(), _options));

        (int, int)[] pairs = [(0, 1), (1, 0), (1, 1)];
        Expect(pairs, FitsPairs.ListBetween(words, _other));
        Expect(pairs, FitsPairs.ListBetween(words.AsSpan(), [2, 10], _options));
        Expect(pairs, FitsPairs.ListBetween(words.ToList(), _other));
        Expect(pairs, FitsPairs.ListBetween(words, _other.Select(value => value)));
        Expect(pairs, FitsPairs.ListBetween(words.AsMemory(), _other.AsMemory()));
    }

    private void Sequences()
    {
        List<long> list = [.. _array];
        Expect(15, F.SumWithin(list));
        Expect(15, F.SumWithin(list.Select(value => value), _options));
        Expect([4, 5], F.SumWithin(list, [0..3, 2..]));
        Expect([4, 3, 5], F.SumWithin(list, Ranges.Windows(5, 3)));
        Expect([], F.SumBetween(list, []));
        Expect([10], F.SumBetween(list, [(..2, 2..)]));
        Expect([7], F.SumBetween(list, _other, [(..1, ..)]));
        Expect([7], F.SumBetween(list, [2, 10], [(..1, ..)]));
        Expect(4, F.Index(list).SumWithin(0..3));
        Expect(F.Explain(_array, [0..3]), F.Explain(list, [0..3]));
        Expect(F.Explain(_array, [(..2, 2..)]), F.Explain(list, [(..2, 2..)]));
        Expect(F.Decompose(_array).Terms.Count(), F.Decompose(list).Terms.Count());
        Expect(3, RangeQueries.InversionsWithin([.. list]));
    }

    private void Memory()
    {
        Memory<long> memory = _array;
        Expect(15, F.SumWithin(memory));
        Expect(15, F.SumWithin((ReadOnlyMemory<long>)memory, _options));
        Expect([4, 5], F.SumWithin(memory, [0..3, 2..]));
        Expect([], F.SumBetween(memory, []));
        Expect([10], F.SumBetween(memory, [(..2, 2..)]));
        Expect([7], F.SumBetween(memory, _other, [(..1, ..)]));
        Expect(4, F.Index(memory).SumWithin(0..3));
        Expect(F.Explain(_array, [0..3]), F.Explain(memory, [0..3]));
        Expect(F.Explain(_array, [(..2, 2..)]), F.Explain(memory, [(..2, 2..)]));
        Expect(F.Decompose(_array).Terms.Count(), F.Decompose(memory).Terms.Count());
    }

    private void Runs()
    {
        string?[] keys = ["a", "a", null];
        Range[] runs = [0..2, 2..3];
        Expect(runs, Ranges.Runs(keys));
        Expect(runs, Ranges.Runs(keys.AsSpan()));
        Expect(runs, Ranges.Runs((ReadOnlySpan<string?>)keys));
        Expect(runs, Ranges.Runs(keys.ToList()));
        Expect(runs, Ranges.Runs(keys.Select(key => (key, 1))));
        Expect(runs, Ranges.Runs([7, 7, 8]));
    }

    private void Trailing()
    {
        double[] numbers = [1, 2, 3];
        DateTime[] dates = [.. numbers.Select(DateTime.UnixEpoch.AddDays)];
        TimeSpan twoDays = TimeSpan.FromDays(2);
        Range[] ranges = [0..1, 0..2, 1..3];
        Expect(ranges, Ranges.Trailing(numbers, 2));
        Expect(ranges, Ranges.Trailing(numbers.AsSpan(), 1.5));
        Expect(ranges, Ranges.Trailing((ReadOnlySpan<double>)numbers, 2));
        Expect(ranges, Ranges.Trailing(numbers.Select(number => (long)number), 2));
        Expect(ranges, Ranges.Trailing([1, 2, 3], 2));
        Expect(ranges, Ranges.Trailing(dates, twoDays));
        Expect(ranges, Ranges.Trailing(dates.AsSpan(), twoDays));
        Expect(ranges, Ranges.Trailing(dates.ToList(), twoDays));
        Expect(ranges, Ranges.Trailing([dates[0], dates[1], dates[2]], twoDays));
        Expect(ranges, Ranges.Trailing(dates.Select(DateOnly.FromDateTime), twoDays));
        Expect(ranges, Ranges.Trailing(numbers.Select(number => TimeSpan.FromDays(number)).ToArray(), twoDays));
    }

    private void Expect(long expected, long actual, [CallerArgumentExpression(nameof(actual))] string call = "") =>
        Expect<long>([expected], [actual], call);

    private void Expect(string expected, string actual, [CallerArgumentExpression(nameof(actual))] string call = "") =>
        Expect<string>([expected], [actual], call);

    private void Expect<T>(
        T[] expected, IEnumerable<T> actual, [CallerArgumentExpression(nameof(actual))] string call = "")
    {
        if (!Enumerable.SequenceEqual(expected, actual))
            _faults.Add($"{call} gave {string.Join(", ", actual)}, not {string.Join(", ", expected)}");
    }
}
