using RangeF.Generator.Algebra;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>Writes a function's file, in the way that its kind needs.</summary>
internal static class FileEmitter
{
    public static string Emit(FunctionModel model, CancellationToken cancellation)
    {
        var file = new GeneratedFile(model.Host);
        try
        {
            switch (model)
            {
                case { Member: { } member, Function: PlaneFunction function }:
                    new PlaneEmitter(file, member, function, cancellation).Write();
                    break;
                case { Member: { } member, Function: RowFunction function }:
                    new RowEmitter(file, member, function).Write(new RowProse(function, member).Formula());
                    break;
                case { Member: { } member, Function: RoundedFunction(var rounded, RowFunction exact) }:
                    new RowEmitter(file, member, rounded).Write(new RowProse(exact, member).Formula());
                    break;
                case { Member: { } member, Function: RoundedFunction(var rounded, PlaneFunction exact) }:
                    var lines = new PlaneEmitter(file, member, exact, cancellation);
                    new RowEmitter(file, member, rounded, lines).Write(lines.Formula);
                    break;
                default:
                    WriteRefusal(file, model.Member, model.Failure!);
                    break;
            }
        }
        catch (LimitException limit)
        {
            WriteRefusal(file, model.Member, $"RF0005: The function is too large: {limit.Message}.");
        }

        return file.Writer.ToString();
    }

    private static void WriteRefusal(GeneratedFile file, Member? member, string failure)
    {
        string refusal = $"throw new global::System.NotSupportedException({CodeWriter.Literal(failure)})";
        file.OpenHost();
        if (member is not null)
        {
            file.Writer.Line("/// <summary>Not available until the error in its method is corrected.</summary>");
            file.Writer.Line(GeneratedFile.Marker).Line($"{GeneratedFile.Header(member)} => {refusal};");
        }

        file.WritePartialMethod(refusal);
        file.Writer.CloseAll();
    }
}
