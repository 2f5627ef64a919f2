namespace RangeF.Core.Bands;

/// <summary>One way to solve a band. A new one needs only a line in <see cref="BandSolver.Kernels"/>.</summary>
internal interface IBandKernel
{
    bool Fits(in BandSize size);

    /// <summary>Nanoseconds on one thread, ranking included.</summary>
    double Cost(in BandSize size);

    string Describe(in BandSize size);

    void Solve(in BandJob job);
}
