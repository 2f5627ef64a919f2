using RangeF.CompilerServices;

namespace RangeF.Benchmarks.RangeSums;

internal static class Functions
{
    private static readonly Factor X = Factor.Argument;

    public static PairFunction<int, long> InversionPairs { get; } = GeneratedFunction.Create<int, long>("", 1, Term.Greater<L>(X, X, (1, 1)));

    public static PairFunction<double, long> RealInversionPairs { get; } = GeneratedFunction.Create<double, long>("", 1, Term.Greater<L>(X, X, (1, 1)));

    public static PairFunction<int, long> EqualPairs { get; } = GeneratedFunction.Create<int, long>("", 1, Term.Equal(X, X, (1, 1)));

    public static PairFunction<int, long> DistancePairs { get; } = GeneratedFunction.Create<int, long>("", 1, Term.Greater<L>(X, X, (2 * X, 1), (-2, X)), Term.Products((-X, 1), (1, X)));

    public static PairFunction<double, double> RealDistancePairs { get; } = GeneratedFunction.Create<double, double>("", 1, Term.Greater<L>(X, X, (2 * X, 1), (-2, X)), Term.Products((-X, 1), (1, X)));

    private readonly struct L : IEqualityMaps
    {
        public int Left(int rank, int level) => (rank >> level & 1) == 1 ? rank >> level >> 1 : -1;

        public int Right(int rank, int level) => (rank >> level & 1) == 0 ? rank >> level >> 1 : -1;
    }
}
