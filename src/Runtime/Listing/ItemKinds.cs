using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>
/// Tells items apart by a few flags. An item's kind has one bit for each flag, and a set one for each kind.
/// </summary>
internal sealed class ItemKinds
{
    // So that a set of kinds fits an int, and the pairs of kinds stay few. Further flags count as weights.
    private const int MostFlags = 4;

    private readonly Node[] _flags;
    private readonly Arena _arena;
    private readonly Buffer<byte> _kinds;
    private readonly int _present = 1;

    [MethodImpl(Jit.Hot)]
    public ItemKinds(IEnumerable<Node> flags, Stretch items, Work work)
    {
        _flags = [.. flags.Distinct().Take(MostFlags)];
        _arena = items.Arena;
        _kinds = _flags.Length == 0 ? default : _arena.Zeros<byte>(items.Length);
        for (int bit = 0; bit < _flags.Length; bit++)
        {
            Span<sbyte> mask = items.MaskOf(_flags[bit], work).Span;
            _present = 0;
            for (int i = 0; i < mask.Length; i++)
            {
                _kinds[i] |= (byte)(mask[i] & (1 << bit));
                _present |= 1 << _kinds[i];
            }
        }
    }

    /// <summary>The kinds that some item has.</summary>
    public IEnumerable<int> Present =>
        Enumerable.Range(0, 1 << _flags.Length).Where(kind => (_present >> kind & 1) != 0);

    public static int SetOf(IEnumerable<int> kinds) => kinds.Sum(kind => 1 << kind);

    public Dictionary<Node, bool> FlagsOf(int kind) =>
        _flags.ToDictionary(flag => flag, flag => (kind >> Array.IndexOf(_flags, flag) & 1) != 0);

    /// <summary>−1 for each item of some kinds, or missing if those are all.</summary>
    [MethodImpl(Jit.Hot)]
    public Buffer<sbyte> MaskOf(int set)
    {
        if (set == _present)
            return default;

        Buffer<sbyte> mask = _arena.Take<sbyte>(_kinds.Length);
        for (int i = 0; i < mask.Length; i++)
            mask[i] = (sbyte)-(set >> _kinds[i] & 1);

        return mask;
    }
}
