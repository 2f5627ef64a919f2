using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// A block of exact sums that are being added up, in the layout of <see cref="Digits"/>. Places are added as they are
/// needed. Carries wait until a 64-bit cell could wrap, so most steps are one vector operation for each place.
/// </summary>
internal unsafe struct DigitSum(int length, Arena arena)
{
    private const double MostLoad = 1L << 62;

    // Room on each side, so that growing seldom moves the places.
    private const int SparePlaces = 2;

    private readonly int _stride = Digits.Padded(length);
    private long* _storage;
    private int _firstStored;
    private int _endStored;
    private int _low;
    private int _high;

    /// <summary>No cell is larger in magnitude. A caller that writes to cells adds to it.</summary>
    public double Load { readonly get; set; }

    public readonly int Low => _low;

    public readonly int High => _high;

    /// <summary>The cells as they are. They add up to the sums, but may be too large to be digits.</summary>
    public readonly Digits Uncarried => new(Place(_low), _stride, _low, _high, Load);

    [MethodImpl(Jit.Inline)]
    public readonly long* Place(int place) => _storage + (long)(place - _firstStored) * _stride;

    /// <summary>Adds a · b.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddProduct(in Digits a, in Digits b)
    {
        if (a.IsZero || b.IsZero)
            return;

        Cover(a.Low + b.Low, a.High + b.High - 1);
        int aMask = a.IndexMask;
        int bMask = b.IndexMask;
        for (int aPlace = a.Low; aPlace < a.High; aPlace++)
        {
            Take(a.Peak * b.Peak);
            for (int bPlace = b.Low; bPlace < b.High; bPlace++)
                AddProducts(Place(aPlace + bPlace), a.Place(aPlace), aMask, b.Place(bPlace), bMask, _stride);
        }
    }

    /// <summary>
    /// Adds values · 2^<paramref name="shift"/>, where no value is larger in magnitude than 2^<paramref name="bits"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Add(Buffer<long> values, int bits, int shift)
    {
        int place = Digits.PlaceOf(shift);
        int up = shift - Digits.Bits * place;
        int places = bits + up <= 2 * Digits.Bits - 2 ? 1 : 3;
        Cover(place, place + places);
        Take(1L << (places == 1 ? bits + up : Digits.Bits + 3));
        long* first = Place(place);
        int stride = _stride;
        if (places == 1)
        {
            for (int i = 0; i < stride; i += Vector<long>.Count)
                AddTo(first + i, Vector.Load(values.Start + i) << up);
        }
        else
        {
            var mask = new Vector<long>(Digits.Mask);
            for (int i = 0; i < stride; i += Vector<long>.Count)
            {
                Vector<long> value = Vector.Load(values.Start + i);
                Vector<long> rest = value >> (Digits.Bits - up);
                AddTo(first + i, (value << up) & mask);
                AddTo(first + stride + i, rest & mask);
                AddTo(first + 2L * stride + i, rest >> Digits.Bits);
            }
        }

        ClearPadding(place, place + places);
    }

    /// <summary>
    /// Zeros the cells past the last number, whose leftovers would otherwise grow places of their own.
    /// </summary>
    private readonly void ClearPadding(int low, int high)
    {
        for (int place = low; place < high && length < _stride; place++)
        {
            for (int i = length; i < _stride; i++)
                Place(place)[i] = 0;
        }
    }

    /// <summary>Replaces each sum by the total of those up to it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Accumulate()
    {
        if (Load * length > MostLoad)
            Carry();

        Load *= length;
        for (int place = _low; place < _high; place++)
        {
            long* cells = Place(place);
            long total = 0;
            for (nint i = 0, end = length; i < end; i++)
            {
                total += cells[i];
                cells[i] = total;
            }
        }
    }

    /// <summary>The sums so far. Equal numbers get equal digits.</summary>
    public Digits ToDigits()
    {
        if (Load >= Digits.Half)
            Carry();

        int low = _low;
        int high = _high;
        while (low < high && IsZero(high - 1))
            high--;

        while (low < high && IsZero(low))
            low++;

        return new Digits(Place(low), _stride, low, high, Load);
    }

    [MethodImpl(Jit.Inline)]
    private static void AddTo(long* cells, Vector<long> amount) => (Vector.Load(cells) + amount).Store(cells);

    [MethodImpl(Jit.Inline)]
    private static void AddProducts(long* cells, long* a, nint aMask, long* b, nint bMask, nint count)
    {
        for (nint i = 0; i < count; i += Vector<long>.Count)
        {
            Vector<long> left = Vector.Load(a + (i & aMask));
            Vector<long> right = Vector.Load(b + (i & bMask));

            // Digits fit 32 bits, and x64 multiplies those faster.
            AddTo(cells + i, Avx2.IsSupported && Vector<long>.Count == Vector256<long>.Count
                ? Avx2.Multiply(left.AsVector256().AsInt32(), right.AsVector256().AsInt32()).AsVector()
                : left * right);
        }
    }

    [MethodImpl(Jit.Hot)]
    private readonly bool IsZero(int place)
    {
        long* cells = Place(place);
        for (int i = 0; i < _stride; i += Vector<long>.Count)
        {
            if (Vector.Load(cells + i) != default)
                return false;
        }

        return true;
    }

    /// <summary>Carries if the cells could not take so much more.</summary>
    [MethodImpl(Jit.Inline)]
    public void MakeRoom(double load)
    {
        if (Load + load > MostLoad)
            Carry();
    }

    [MethodImpl(Jit.Inline)]
    private void Take(double load)
    {
        MakeRoom(load);
        Load += load;
    }

    /// <summary>Brings every cell into −2²⁹ .. 2²⁹ − 1.</summary>
    [MethodImpl(Jit.Hot)]
    private void Carry()
    {
        var half = new Vector<long>(Digits.Half);
        nint stride = _stride;
        for (int place = _low; place < _high; place++)
        {
            if (place == _high - 1)
            {
                if (!Overflows(place))
                    break;

                Cover(place, place + 2);
            }

            long* cells = Place(place);
            for (nint i = 0; i < stride; i += Vector<long>.Count)
            {
                Vector<long> cell = Vector.Load(cells + i);
                Vector<long> carry = (cell + half) >> Digits.Bits;
                (cell - (carry << Digits.Bits)).Store(cells + i);
                AddTo(cells + stride + i, carry);
            }
        }

        Load = Digits.Half;
    }

    [MethodImpl(Jit.Inline)]
    private readonly bool Overflows(int place)
    {
        long* cells = Place(place);
        Vector<long> any = default;
        for (int i = 0; i < _stride; i += Vector<long>.Count)
            any |= Vector.Load(cells + i) + new Vector<long>(Digits.Half);

        return any >>> Digits.Bits != default;
    }

    /// <summary>Adds places of zeros, until these are among them.</summary>
    [MethodImpl(Jit.Hot)]
    public void Cover(int low, int high)
    {
        if (low >= high)
            return;

        if (_low == _high)
        {
            _low = low;
            _high = low;
        }

        low = Math.Min(low, _low);
        high = Math.Max(high, _high);
        if (_storage is null || low < _firstStored || high > _endStored)
            Move(low - SparePlaces, high + SparePlaces);

        while (_low > low)
            Clear(Place(--_low), _stride);

        while (_high < high)
            Clear(Place(_high++), _stride);

        [MethodImpl(Jit.Inline)]
        static void Clear(long* cells, nint count)
        {
            for (nint i = 0; i < count; i += Vector<long>.Count)
                Vector<long>.Zero.Store(cells + i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Move(int first, int end)
    {
        long* old = Place(_low);
        _storage = arena.Take<long>(checked((end - first) * _stride)).Start;
        _firstStored = first;
        _endStored = end;
        if (_high > _low)
        {
            int cells = (_high - _low) * _stride;
            new Span<long>(old, cells).CopyTo(new Span<long>(Place(_low), cells));
        }
    }
}
