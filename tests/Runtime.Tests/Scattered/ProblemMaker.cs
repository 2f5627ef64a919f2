using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Tests.Scattered;

/// <summary>Makes problems and points from arrays, in memory that lasts until it is disposed.</summary>
internal sealed class ProblemMaker : IDisposable
{
    public Arena Arena { get; } = new();

    public Buffer<T> Copy<T>(IEnumerable<T>? items)
        where T : unmanaged
    {
        if (items?.ToArray() is not { } array)
            return default;

        Buffer<T> buffer = Arena.Take<T>(array.Length);
        array.CopyTo(buffer.Span);
        return buffer;
    }

    public Buffer<T> Repeat<T>(T value, int count)
        where T : unmanaged
    {
        Buffer<T> buffer = Arena.Take<T>(count);
        buffer.Span.Fill(value);
        return buffer;
    }

    /// <summary>A count in which every left item matches every right one, so F(p, r) = p · r.</summary>
    public Problem AllMatching(Relation relation, int length, int points) => new(
        relation, 2, Repeat(1, length), Repeat(relation == Relation.Equal ? 1 : 0, length), [Count(points)]);

    public Channel Count(int sums) => new(default, default, Arena.Zeros<long>(sums));

    /// <summary>A query between a prefix and a suffix has just one point.</summary>
    public PointSet Points(int length, IEnumerable<(int P, int R)> points, Work work)
    {
        (int P, int R)[] all = [.. points];
        Buffer<Interval> left = Copy(all.Select(point => new Interval(0, point.P)));
        Buffer<Interval> right = Copy(all.Select(point => new Interval(length - point.R, length)));
        return new PointSet(new Batch(left, right, IsWithin: false, length), 0, work);
    }

    public void Dispose() => Arena.Dispose();
}
