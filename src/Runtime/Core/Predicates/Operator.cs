namespace RangeF.Core.Predicates;

/// <summary>
/// How a left key u compares with a right key v. A <see cref="Predicate"/> rewrites each as a <see cref="Relation"/>.
/// </summary>
internal enum Operator
{
    Equal,
    Greater,
    AtLeast,
    Less,
    AtMost,
}
