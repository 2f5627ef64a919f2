using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>Writes a function of two numbers: members that only forward, and the class that does the work.</summary>
internal static class PlaneEmitter
{
    private const string Helper = "Terms";

    public static void Write(GeneratedFile file, Member member, Decomposition function)
    {
        CodeWriter writer = file.Writer;
        string path = file.HelperPath(Helper);
        string formula = Texts.Abridge(new Notation(member.Names).Formula(function.Form), GeneratedFile.LongestFormula);
        file.OpenHost();
        file.WriteDocumentation(formula, Costs.Of(function));
        writer.Line($"{GeneratedFile.Header(member)} => {path}.Function;");
        file.WritePartialMethod($"{path}.Evaluate({member.Names.X}, {member.Names.Y})");

        file.OpenHelpers();
        writer.Line("using global::RangeF.CompilerServices;").Line();
        writer.Line($"// {formula}").Line(GeneratedFile.Marker);
        writer.Open($"{file.HelperAccess} static class {file.HelperName(Helper)}");

        // The user's names would hide those that the class needs.
        bool areLowerCase = char.IsLower(member.Names.X[0]) && char.IsLower(member.Names.Y[0]);
        (string, string) names = areLowerCase ? member.Names : ("x", "y");
        new TermEmitter(writer, names).Write(function, formula, member.TypeArguments);
        if (file.Host.PartialHeader is not null)
            new BodyEmitter(writer.Line(), names, member, function).Write();

        if (function.Terms.Any(term => term.Predicate is { IsEquality: false }))
        {
            writer.Line();
            file.WriteMaps();
        }

        writer.CloseAll();
    }
}
