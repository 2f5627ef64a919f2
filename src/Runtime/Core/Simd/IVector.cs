namespace RangeF.Core.Simd;

/// <summary>A vector of integers that wrap, so that a kernel is written once for every width.</summary>
internal interface IVector<TSelf, T>
    where TSelf : struct, IVector<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator >>>(TSelf a, int bits);

    static abstract TSelf Create(T value);

    static abstract TSelf Load(ref T source, nint offset);

    /// <summary>sum + amount · [a > b]</summary>
    static abstract TSelf AddIfGreater(TSelf sum, TSelf amount, TSelf a, TSelf b);

    /// <summary>sum + amount · [a = b]</summary>
    static abstract TSelf AddIfEqual(TSelf sum, TSelf amount, TSelf a, TSelf b);

    /// <summary>a > b ? then : otherwise</summary>
    static abstract TSelf IfGreater(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    /// <summary>a = b ? then : otherwise</summary>
    static abstract TSelf IfEqual(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    /// <summary>Widens or truncates ints to lanes of 16 to 64 bits. It may read a whole vector of them.</summary>
    static abstract unsafe TSelf FromInts(int* source);

    static abstract bool AreEqual(TSelf a, TSelf b);

    void Store(ref T destination, nint offset);

    T Sum();
}
