using RangeF.Generator.Algebra;

namespace RangeF.Generator.Model;

/// <summary>
/// All that the emitter needs. It holds no symbol, syntax or location, so an unrelated edit gives an equal one.
/// </summary>
/// <param name="Host">Where the code goes.</param>
/// <param name="Member">Null if the method has the wrong types, or the name is taken.</param>
/// <param name="Function">Null if it was refused.</param>
/// <param name="Failure">Why it was.</param>
internal sealed record FunctionModel(Host Host, Member? Member, Function? Function, string? Failure);

/// <summary>Where a function's code goes, as C# text.</summary>
/// <param name="FileName">Unique in the project, whatever the case of its letters.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Types">The header of each containing type, outermost first.</param>
/// <param name="PartialHeader">The method's header, if the generator must write its body.</param>
/// <param name="Language">The latest of C# 7, 8 and 11 that the project allows.</param>
/// <param name="Assembly">The project's name.</param>
/// <param name="ChecksCls">Whether the compiler checks the project for CLS compliance.</param>
/// <param name="HidesRuntime">Whether names of the user's hide those of the runtime's types there.</param>
internal sealed record Host(
    string FileName,
    string? Namespace,
    ValueList<string> Types,
    string? PartialHeader,
    int Language,
    string Assembly,
    bool ChecksCls,
    bool HidesRuntime);

/// <summary>The generated property, or the method for a function with parameters. All is C# text.</summary>
/// <param name="Accessibility">That of the annotated method.</param>
/// <param name="Home">The type that it is in.</param>
/// <param name="Name">Its own.</param>
/// <param name="Item">The type of the first argument.</param>
/// <param name="OtherItem">That of the second, if it is another.</param>
/// <param name="Names">Their names.</param>
/// <param name="Result">The type that the annotated method returns.</param>
/// <param name="Sum">The type of its sums.</param>
/// <param name="Parameters">The further arguments.</param>
internal sealed record Member(
    string Accessibility,
    string Home,
    string Name,
    string Item,
    string? OtherItem,
    (string X, string Y) Names,
    string Result,
    string Sum,
    ValueList<Parameter> Parameters)
{
    public const string Int128 = "global::System.Int128";

    public string TypeArguments => OtherItem is null ? $"<{Item}, {Sum}>" : $"<{Item}, {OtherItem}, {Sum}>";

    public string Type => "global::RangeF.PairFunction" + TypeArguments;
}

internal sealed record Parameter(string Name, string Declaration);
