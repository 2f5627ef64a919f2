namespace RangeF.Core.Predicates;

/// <summary>What a term asks of its left key u and its right key v.</summary>
internal enum Relation
{
    Always,
    Greater,
    Equal,
}
