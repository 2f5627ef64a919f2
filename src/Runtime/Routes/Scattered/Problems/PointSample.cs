using System.Runtime.CompilerServices;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>
/// A guess at a batch's points from some of its queries, so that a batch that needs no points makes none.
/// </summary>
/// <param name="Bounds">The region that they cover.</param>
/// <param name="PointsPerQuery">Up to four between ranges, and one within.</param>
internal readonly record struct PointSample(PointBounds Bounds, double PointsPerQuery)
{
    private const int MostSamples = 128;

    public static PointSample Of(Batch batch)
    {
        int samples = Math.Min(batch.Count, Math.Clamp(batch.Count / 16, 16, MostSamples));
        PointBounds bounds = default;
        int points = 0;
        for (int corner = 0; corner < Corners.PerQuery(batch); corner++)
        {
            for (int sample = 0; sample < samples; sample++)
            {
                int k = Index(sample, samples, batch.Count);
                Point point = Corners.At(batch[k], batch.Length, k, corner);
                if (point.P > 0 && point.R > 0)
                {
                    points++;
                    bounds = bounds.With(new PointBounds(point.P, point.R, point.P + point.R));
                }
            }
        }

        return new PointSample(bounds, (double)points / samples);
    }

    /// <summary>A sample as large as the batch has each query once.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Index(int sample, int samples, int count) =>
        samples == count ? sample : Sample.Index(sample, count);
}
