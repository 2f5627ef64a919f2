using RangeF.Core.Execution;
using RangeF.Core.Queries;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>The orders in which plans take points.</summary>
internal enum PointOrder
{
    Given,
    ByLeft,
    Mo,
}

/// <summary>
/// The points of a batch's long queries. Every term and channel of a function shares one set, and so its sorts. Threads
/// may share it too.
/// </summary>
internal sealed class PointSet : IDisposable
{
    // Also guards the three fields after it.
    private readonly Arena _arena = new();
    private Buffer<Point> _byLeft;
    private Buffer<Point> _inMoOrder;
    private double _moMovement = -1;

    /// <summary>The points of the queries that have more than <paramref name="shortPairs"/> pairs.</summary>
    public PointSet(Batch batch, long shortPairs, Work work)
    {
        Batch = batch;
        ShortPairs = shortPairs;
        Given = Corners.Of(batch, shortPairs, _arena, work);
        work.ForStrides(Given.Length, Survey);
    }

    public Batch Batch { get; }

    public long ShortPairs { get; }

    public Buffer<Point> Given { get; }

    public int Count => Given.Length;

    public PointBounds Bounds { get; private set; }

    /// <summary>Whether <see cref="In"/> needs no sort.</summary>
    public bool IsIn(PointOrder order)
    {
        lock (_arena)
            return order == PointOrder.Given || !(order == PointOrder.ByLeft ? _byLeft : _inMoOrder).IsMissing;
    }

    public Buffer<Point> In(PointOrder order, Work work)
    {
        lock (_arena)
        {
            if (order == PointOrder.ByLeft && _byLeft.IsMissing)
                _byLeft = PointSort.ByLeft(Given, Bounds.Left, 0, _arena, work);

            if (order == PointOrder.Mo && _inMoOrder.IsMissing)
            {
                _inMoOrder = MoOrder.Sort(Given, Bounds, _arena, work);
                _moMovement = MoOrder.Movement(_inMoOrder.Span);
            }

            return order == PointOrder.Given ? Given : order == PointOrder.ByLeft ? _byLeft : _inMoOrder;
        }
    }

    /// <summary>The steps of a sweep in Mo's order: an estimate until the points are in it.</summary>
    public double MoMovement()
    {
        lock (_arena)
        {
            if (_moMovement < 0)
                _moMovement = MoOrder.EstimateMovement(Given, Bounds);

            return _moMovement;
        }
    }

    public void Dispose() => _arena.Dispose();

    private void Survey(int from, int to)
    {
        var bounds = PointBounds.Of(Given.Span[from..to]);
        lock (_arena)
            Bounds = Bounds.With(bounds);
    }
}
