using RangeF.Core.Exact;

namespace RangeF.Core.Formulas;

/// <summary>
/// One step of a simplified expression. A formula has each distinct node once, so each is computed once for a block of
/// items. The only constant is 1. A sum gives each input a coefficient, and a product has two inputs.
/// </summary>
internal sealed class Node(Operation operation, Node[] inputs, Dyadic[] coefficients, int column = 0) : IEquatable<Node>
{
    /// <summary>Its place among the formula's nodes, after all its inputs.</summary>
    public int Index { get; set; }

    public Operation Operation => operation;

    public Node[] Inputs => inputs;

    public Dyadic[] Coefficients => coefficients;

    /// <summary>The source of a read.</summary>
    public int Column => column;

    /// <summary>Whether it is known to be 0 or 1 for every item.</summary>
    public bool IsFlag { get; init; }

    public bool IsOne => operation == Operation.Constant;

    public bool Equals(Node? other)
    {
        if (other is null || other.Operation != operation || other.Column != column
            || other.Inputs.Length != inputs.Length)
        {
            return false;
        }

        for (int k = 0; k < inputs.Length; k++)
        {
            bool isScaledAlike = coefficients.Length == 0 || coefficients[k].Value == other.Coefficients[k].Value;
            if (inputs[k] != other.Inputs[k] || !isScaledAlike)
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Node);

    public override int GetHashCode()
    {
        int hash = (int)operation + 8 * column;
        for (int k = 0; k < inputs.Length; k++)
        {
            int coefficient = coefficients.Length == 0 ? 0 : coefficients[k].Value.Numerator.GetHashCode();
            hash = 31 * hash + inputs[k].Index + coefficient;
        }

        return hash;
    }
}
