using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>Writes a function of two numbers: members that only forward, and the class that does the work.</summary>
internal sealed class PlaneEmitter(
    GeneratedFile file, Member member, PlaneFunction plane, CancellationToken cancellation)
{
    private readonly CodeWriter _writer = file.Writer;
    private readonly Decomposition _function = plane.Decompose(cancellation);

    public string Formula =>
        Texts.Abridge(new Notation(member.Names).Formula(_function.Form), GeneratedFile.LongestFormula);

    /// <summary>The user's names would hide those that the class needs, unless they are lower case.</summary>
    private (string, string) Names =>
        char.IsLower(member.Names.X[0]) && char.IsLower(member.Names.Y[0]) ? member.Names : ("x", "y");

    public void Write()
    {
        file.OpenHost();
        file.WriteDocumentation(Formula, Costs.Of(_function));
        _writer.Line($"{GeneratedFile.Header(member)} => {file.Helper}.Function;");
        file.WritePartialMethod($"{file.Helper}.Evaluate({member.Names.X}, {member.Names.Y})");

        file.OpenHelper(Formula);
        WriteTerms();
        if (file.Host.PartialHeader is not null)
            new BodyEmitter(_writer.Line(), Names, member, _function).Write();

        if (_function.Terms.Any(term => term.Predicate is { IsEquality: false }))
            file.WriteMaps();

        _writer.CloseAll();
    }

    /// <summary>Writes the helper's field Function.</summary>
    public void WriteTerms()
    {
        const string Creation = "Create(Factor.Argument, Factor.Argument)";
        string function = plane.MayBeInfinite ? $"GeneratedFunction.OrInfinite({Creation})" : Creation;
        _writer.Line($"public static readonly {member.Type} Function = {function};").Line();
        bool isSymmetric = plane.IsSymmetric(cancellation);
        new TermEmitter(_writer, Names).Write(_function, Formula, member.TypeArguments, isSymmetric);
    }
}
