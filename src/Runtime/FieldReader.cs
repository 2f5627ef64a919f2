using System.ComponentModel;

namespace RangeF;

/// <summary>For generated code: takes a value from an item in place, and runs no method of the user's.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate TValue FieldReader<T, out TValue>(in T item);
