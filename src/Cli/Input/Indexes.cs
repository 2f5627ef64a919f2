namespace RangeF.Cli.Input;

internal static class Indexes
{
    /// <summary>The indexes below a count that pass a test. A query would take three times the room.</summary>
    public static int[] Where(int count, Func<int, bool> test)
    {
        var passed = new int[count];
        int found = 0;
        for (int index = 0; index < count; index++)
        {
            passed[found] = index;
            found += test(index) ? 1 : 0;
        }

        return found == count ? passed : passed[..found];
    }
}
