using System.ComponentModel;

namespace RangeF;

/// <summary>For generated code: takes a value from an item where it lies, and runs none of the user's methods.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate TValue FieldReader<T, out TValue>(in T item);
