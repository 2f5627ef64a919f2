using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;

namespace RangeF.Generator.Emitting;

/// <summary>
/// Writes a decomposition: the keys and weights of each term, and the equality maps of the bit levels.
/// </summary>
internal sealed class TermEmitter(CodeWriter writer, (string X, string Y) names)
{
    private readonly FactorNotation _code = new(names);
    private readonly Notation _prose = new(names);

    public void Write(Decomposition decomposition, string formula, string typeArguments, bool isSymmetric)
    {
        string type = $"global::RangeF.PairFunction{typeArguments}";
        writer.Line("// Each term is a predicate on two keys, times a sum of products "
            + $"(weight of {names.X}, weight of {names.Y}).");
        string header = $"private static {type} Create(Factor {names.X}, Factor {names.Y})";
        writer.Line($"{header} => GeneratedFunction.Create{typeArguments}(");
        writer.Line($"{CodeWriter.Literal(formula)},", 1);
        writer.Line($"denominator: {_code.Write(Polynomial.Of(decomposition.Denominator))}{EndAfter(-1)}", 1);
        if (isSymmetric && decomposition.Terms.Count > 0)
            writer.Line("isSymmetric: true,", 1);

        for (int i = 0; i < decomposition.Terms.Count; i++)
        {
            CanonicalForm form = decomposition.Form;
            string comment = i < form.Lines.Count ? _prose.Write(form.Lines[i]) : _prose.Write(form.Products);
            writer.Line($"// {Texts.Abridge(comment)}", 1);
            Write(decomposition.Terms[i], EndAfter(i));
        }

        string EndAfter(int term) => term == decomposition.Terms.Count - 1 ? ");" : ",";
    }

    /// <summary>A lone comparison needs no brackets.</summary>
    private string Weight(Piecewise factor)
    {
        string text = _code.Write(factor);
        return text.LastIndexOf('(') == 0 && text.IndexOf(')') == text.Length - 1 ? text.Trim('(', ')') : text;
    }

    private void Write(Term term, string end)
    {
        string method = term.Predicate is { IsEquality: true } ? "Equal" : $"Greater<{GeneratedFile.Maps}>";
        string start = term.Predicate is { } predicate
            ? $"Term.{method}({_code.Write(predicate.LeftKey)}, {_code.Write(predicate.RightKey)}, "
            : "Term.Products(";
        string[] weights = [.. term.Weights.Select(pair => $"({Weight(pair.Left)}, {Weight(pair.Right)})")];
        writer.List(start, weights, ")" + end, 1);
    }
}
