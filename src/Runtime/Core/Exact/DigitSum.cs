using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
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
    private const int MostAddedBits = 57;

    // Room on each side, so that growing seldom moves the places.
    private const int SparePlaces = 2;

    private readonly int _padded = Digits.Padded(length);
    private readonly int _stride = Digits.StrideFor(length);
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

        if (a.High - a.Low > b.High - b.Low)
        {
            AddProduct(b, a);
            return;
        }

        Cover(a.Low + b.Low, a.High + b.High - 1);
        for (int place = a.Low; place < a.High; place += Four.Value)
        {
            int places = Math.Min(Four.Value, a.High - place);
            Take(places * a.Peak * b.Peak);
            switch (places)
            {
                case 1: AddProduct<One>(a, place, b); break;
                case 2: AddProduct<Two>(a, place, b); break;
                case 3: AddProduct<Three>(a, place, b); break;
                default: AddProduct<Four>(a, place, b); break;
            }
        }
    }

    /// <summary>
    /// Adds values · 2^<paramref name="shift"/>, where no value is larger in magnitude than 2^<paramref name="bits"/>.
    /// </summary>
    public void Add(Buffer<long> values, int bits, int shift)
    {
        int place = Digits.PlaceOf(shift);
        int up = shift - Digits.Bits * place;

        // The highest place takes all that is left, which must leave its cells room for more.
        int places = bits + up <= MostAddedBits ? 1 : bits + up - Digits.Bits <= MostAddedBits ? 2 : 3;
        Cover(place, place + places);
        Take(1L << Math.Max(bits + up - Digits.Bits * (places - 1), places == 1 ? 0 : Digits.Bits));
        if (places == 1)
            Add<One>(values.Start, up, Place(place));
        else if (places == 2)
            Add<Two>(values.Start, up, Place(place));
        else
            Add<Three>(values.Start, up, Place(place));

        ClearPadding(place, place + places);
    }

    [MethodImpl(Jit.Hot)]
    private readonly void Add<TPlaces>(long* values, int shift, long* first)
        where TPlaces : unmanaged, INumeral
    {
        Shift up = new(shift), down = new(Digits.Bits - shift);
        var mask = new Vector<long>(Digits.Mask);
        nint stride = _stride;
        for (long* end = first + _padded; first < end; first += Vector<long>.Count, values += Vector<long>.Count)
        {
            Vector<long> value = Vector.Load(values);
            AddTo(first, sizeof(TPlaces) == sizeof(One) ? up.Left(value) : up.Left(value) & mask);
            if (sizeof(TPlaces) == sizeof(Two))
                AddTo(first + stride, down.Right(value));

            if (sizeof(TPlaces) == sizeof(Three))
            {
                AddTo(first + stride, down.Right(value) & mask);
                AddTo(first + 2 * stride, down.Right(value) >> Digits.Bits);
            }
        }
    }

    /// <summary>
    /// Zeros the cells past the last number, whose leftovers would otherwise grow places of their own.
    /// </summary>
    private readonly void ClearPadding(int low, int high)
    {
        for (int place = low; place < high && length < _padded; place++)
        {
            for (int i = length; i < _padded; i++)
                Place(place)[i] = 0;
        }
    }

    /// <summary>Replaces each sum by the total of those up to it.</summary>
    public void Accumulate()
    {
        if (Load * length > MostLoad)
            Carry();

        Load *= length;
        for (int place = _low; place < _high; place++)
            RunningSums.Write(Place(place), Place(place), length);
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

    /// <summary>Digits fit 32 bits. Those multiply faster, and on ARM only those multiply as vectors.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<long> Multiply(Vector<long> a, Vector<long> b)
    {
        if (Avx2.IsSupported && Vector<long>.Count == Vector256<long>.Count)
            return Avx2.Multiply(a.AsVector256().AsInt32(), b.AsVector256().AsInt32()).AsVector();

        if (AdvSimd.IsSupported && Vector<long>.Count == Vector128<long>.Count)
        {
            Vector64<int> narrowed = AdvSimd.ExtractNarrowingLower(a.AsVector128());
            return AdvSimd.MultiplyWideningLower(narrowed, AdvSimd.ExtractNarrowingLower(b.AsVector128())).AsVector();
        }

        return a * b;
    }

    /// <summary>
    /// Adds b times a few places of a. Their digits stay in registers, and so do the cells that still wait for a
    /// product, so each cell is written once.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private readonly void AddProduct<TPlaces>(in Digits a, int place, in Digits b)
        where TPlaces : unmanaged, INumeral
    {
        long* aFirst = a.Place(place), bFirst = b.Place(b.Low), first = Place(place + b.Low);
        nint aStride = (nint)(a.Place(place + 1) - aFirst), bStride = (nint)(b.Place(b.Low + 1) - bFirst);
        nint aMask = a.IndexMask, bMask = b.IndexMask, bPlaces = b.High - b.Low, stride = _stride, padded = _padded;
        for (nint i = 0; i < padded; i += Vector<long>.Count)
        {
            long* aDigits = aFirst + (i & aMask), bDigits = bFirst + (i & bMask), cells = first + i;
            Vector<long> a0 = Vector.Load(aDigits);
            Vector<long> a1 = sizeof(TPlaces) >= sizeof(Two) ? Vector.Load(aDigits + aStride) : default;
            Vector<long> a2 = sizeof(TPlaces) >= sizeof(Three) ? Vector.Load(aDigits + 2 * aStride) : default;
            Vector<long> a3 = sizeof(TPlaces) >= sizeof(Four) ? Vector.Load(aDigits + 3 * aStride) : default;
            Vector<long> next0 = default, next1 = default, next2 = default;
            for (nint rest = bPlaces; rest > 0; rest--, bDigits += bStride, cells += stride)
            {
                Vector<long> digit = Vector.Load(bDigits);
                AddTo(cells, next0 + Multiply(a0, digit));
                if (sizeof(TPlaces) >= sizeof(Two)) next0 = next1 + Multiply(a1, digit);
                if (sizeof(TPlaces) >= sizeof(Three)) next1 = next2 + Multiply(a2, digit);
                if (sizeof(TPlaces) >= sizeof(Four)) next2 = Multiply(a3, digit);
            }

            if (sizeof(TPlaces) >= sizeof(Two)) AddTo(cells, next0);
            if (sizeof(TPlaces) >= sizeof(Three)) AddTo(cells + stride, next1);
            if (sizeof(TPlaces) >= sizeof(Four)) AddTo(cells + 2 * stride, next2);
        }
    }

    [MethodImpl(Jit.Hot)]
    private readonly bool IsZero(int place)
    {
        long* cells = Place(place);
        for (int i = 0; i < _padded; i += Vector<long>.Count)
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
    private void Carry()
    {
        for (int place = _low; place < _high && CarryUp(place); place = _high - 2)
            Cover(_high, _high + 1);

        Load = Digits.Half;
    }

    /// <summary>Carries from a place up into the highest, and returns whether that is then too large.</summary>
    [MethodImpl(Jit.Hot)]
    private readonly bool CarryUp(int place)
    {
        var half = new Vector<long>(Digits.Half);
        var mask = new Vector<long>(Digits.Mask);
        long* first = Place(place), highest = Place(_high - 1);
        Vector<long> any = default;
        for (nint i = 0, stride = _stride, padded = _padded; i < padded; i += Vector<long>.Count)
        {
            long* cells = first + i;
            Vector<long> biased = Vector.Load(cells) + half;
            for (; cells < highest; cells += stride)
            {
                ((biased & mask) - half).Store(cells);
                biased = Vector.Load(cells + stride) + half + (biased >> Digits.Bits);
            }

            (biased - half).Store(cells);
            any |= biased;
        }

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

        new Span<long>(Place(low), (_low - low) * _stride).Clear();
        new Span<long>(Place(_high), (high - _high) * _stride).Clear();
        _low = low;
        _high = high;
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
