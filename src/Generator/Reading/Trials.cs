using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Reading;

/// <summary>A made-up pair. Its values are listed for people, as far as the code has asked for them.</summary>
internal sealed record Trial(Scope Scope, Value[] Arguments, List<string> Values);

/// <summary>
/// Makes up the pairs that RF0007 tries, each from a point (x, y). Two bare integers are x and y themselves. Rows get
/// x in the integers of the left item and y in those of the right, and in later rounds a mix of the two.
/// </summary>
internal sealed class Trials(Session session, ITypeSymbol type, bool areRows)
{
    // The value that further parameters take.
    private const int ParameterValue = 1;

    // A condition on other columns lets through a good part of the mixed rows, so a few rounds get past it.
    private const int RoundsForRows = 3;

    // Fixed, so that a build gives the same result every time.
    private uint _random = 1;

    /// <summary>The integers that x and y are.</summary>
    public ITypeSymbol Type => type;

    public int Rounds => areRows ? RoundsForRows : 1;

    /// <summary>Null if no step that the sums take exactly can make an integer differ.</summary>
    public static Trials? Of(Session session)
    {
        IMethodSymbol method = session.Function.Symbol;
        IOperation[] steps = [.. session.Ledger!.ExactSteps];
        ITypeSymbol item = method.Parameters[0].Type.Unlifted()!;
        ITypeSymbol? wrapping =
            steps.FirstOrDefault(step => step.Type.Unlifted().IsInteger() && Machine.MayWrap(step))?.Type;
        if (item.IsInteger() && !session.Function.HasTwoTypes
            && method.Parameters.All(parameter => parameter.Type.Unlifted().IsNumber()))
        {
            bool canDiffer = wrapping is not null || steps.Any(step => step.Type.Unlifted().IsReal());
            return canDiffer ? new Trials(session, item, areRows: false) : null;
        }

        ITypeSymbol? rounding = steps.OfType<IConversionOperation>()
            .FirstOrDefault(step => session.Ledger.HasExactCondition
                && step.Type.Unlifted().IsReal() && step.Operand.Type.Unlifted().IsInteger())?.Operand.Type;
        return (wrapping ?? rounding).Unlifted() is { } type ? new Trials(session, type, areRows: true) : null;
    }

    public Trial At(Space space, Quantity x, Quantity y, int round)
    {
        IMethodSymbol method = session.Function.Symbol;
        if (!areRows)
        {
            Quantity[] amounts = [x, y, .. method.Parameters.Skip(2).Select(_ => space.Constant(ParameterValue))];
            return new Trial(
                new Scope(session, space),
                [.. amounts.Select(amount => new Number(amount))],
                [.. method.Parameters.Zip(amounts, (parameter, amount) => $"{parameter.Name} = {amount.Constant}")]);
        }

        List<string> values = [];
        Dictionary<(string, Sides), Quantity> known = [];
        Quantity Sample(Column column, ITypeSymbol? kind)
        {
            Sides side = column.Code.Side;
            if (known.TryGetValue((column.Code.Text, side), out Quantity? value))
                return value;

            bool isMixed = round > 0 && NextBit();
            value = known[(column.Code.Text, side)] =
                kind is null ? space.Constant(isMixed && NextBit() ? 1 : 0)
                : kind.IsBool() ? space.Constant(isMixed ? 0 : 1)
                : side == Sides.Shared ? space.Constant(ParameterValue)
                : Within(kind, (side == Sides.Left) != isMixed ? x : y);
            string name = column.Source.Describe(method.Parameters[side == Sides.Right ? 1 : 0].Name);
            if (kind is not null)
                values.Add($"{name} = {(kind.IsBool() ? value.IsZero ? "false" : "true" : value.Constant)}");

            return value;
        }

        var columns = new ColumnTable(new RowSpace(session.Cancellation)) { Sample = Sample };
        var scope = new Scope(session, space) { Columns = columns };
        return new Trial(scope, RowReader.Arguments(session.Function), values);
    }

    /// <summary>The nearest value that an integer type has. Any other type gets a small one.</summary>
    private static Quantity Within(ITypeSymbol kind, Quantity value)
    {
        const int SmallBits = 4;
        if (value.Constant is not { Numerator: var whole })
            return value;

        BigInteger most = (BigInteger.One << (kind.MagnitudeBits() ?? SmallBits)) - 1;
        BigInteger least = kind.IsInteger() && !kind.IsUnsigned() ? -most - 1 : 0;
        return value.Space.Constant(BigInteger.Max(least, BigInteger.Min(whole, most)));
    }

    /// <summary>Marsaglia's xorshift.</summary>
    private bool NextBit()
    {
        _random ^= _random << 13;
        _random ^= _random >> 17;
        _random ^= _random << 5;
        return (_random & 1) == 0;
    }
}
