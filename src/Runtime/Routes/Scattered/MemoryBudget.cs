using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Planning;
using RangeF.Routes.Scattered.Plans;

namespace RangeF.Routes.Scattered;

/// <summary>
/// Fits a batch into the memory limit. The keys get at most half of it, in waves of terms. The queries run in pieces,
/// and if the least piece does not fit, with fewer channels at once, then fewer threads, and then term by term.
/// </summary>
/// <param name="Channels">The summands that share one pass.</param>
/// <param name="PieceQueries">The queries answered at once.</param>
/// <param name="Work">The threads that fit, and the memory left for plans that take what there is.</param>
internal readonly record struct MemoryBudget(int Channels, int PieceQueries, Work Work)
{
    // Sharing a pass saves little past this many channels.
    private const int MostChannels = 8;

    // Keeps the points, and the words of the sums, within a buffer's length.
    private const int MostPieceCells = 1 << 28;

    public static MemoryBudget Fit(Expansion expansion, int queries, bool isWithin, Engine engine, Work work)
    {
        expansion.KeepKeysWithin(work.MemoryBytes / 2);
        var needs = new Needs(expansion, isWithin, engine, work.Threads);

        // A piece costs a pass over the series, so much smaller pieces than this would take without end.
        long leastPiece = Math.Min(queries, Math.Max(expansion.Length / 8, 256));
        while (needs.For(leastPiece) > work.MemoryBytes)
        {
            if (needs.Channels > 1)
            {
                needs.Channels--;
            }
            else if (needs.Threads > 1)
            {
                needs.Threads /= 2;
            }
            else if (expansion.WaveTerms > 1)
            {
                expansion.KeepKeysWithin(0);
            }
            else
            {
                work.Require(
                    needs.For(leastPiece), FormattableString.Invariant($"A batch on {expansion.Length} values"));
            }
        }

        // The graphs of the Triangles engine get at least half of what is left.
        long fitting = (work.MemoryBytes - needs.ForValues) / needs.ForQuery / (engine == Engine.Triangles ? 2 : 1);
        long piece = Math.Min(Math.Min(queries, MostPieceCells / expansion.Words), Math.Max(fitting, leastPiece));
        Work left = work with { Threads = needs.Threads, MemoryBytes = work.MemoryBytes - needs.For(piece) };
        return new MemoryBudget(needs.Channels, (int)piece, left);
    }

    /// <summary>Upper bounds on the bytes that any plan takes.</summary>
    private sealed class Needs
    {
        private readonly Expansion _expansion;
        private readonly Engine _engine;
        private readonly int _pointsPerQuery;
        private readonly long _weighted;
        private readonly long _partBytes;
        private readonly bool _hasLevels;

        public Needs(Expansion expansion, bool isWithin, Engine engine, int threads)
        {
            _expansion = expansion;
            _engine = engine;
            _hasLevels = Planner.NeedsEqualities(engine);
            Threads = threads;
            foreach (ExpandedTerm term in expansion.Terms)
            {
                Channels = (int)Math.Clamp(term.CountSummands + term.WeightedSummands, Channels, MostChannels);
                _weighted = Math.Max(_weighted, term.WeightedSummands);
                _partBytes = Math.Max(_partBytes, term.PartBytesPerItem);
                _hasLevels |= term.Comparisons > 1;
                if (engine != Engine.Direct && term.Relation != Relation.Always)
                    _pointsPerQuery = isWithin ? 1 : 4;
            }
        }

        public int Channels { get; set; } = 1;

        public int Threads { get; set; }

        public long ForValues
        {
            get
            {
                long length = _expansion.Length, weights = Math.Min(_weighted, Channels);
                long shared = 6 + _expansion.BytesPerItem + 16 * weights + (_weighted > 0 ? 24 : 0);
                long forProblem = 52 + 24 * weights + 2 * _partBytes;
                long forThread = (12 + 8 * Channels) * length + Math.Min(80 * length, 2 << 20);
                forThread += _engine == Engine.Triangles ? TrianglePlan.LeastBytes(length) : 0;
                long forPoints = Problems * forProblem * length + Threads * forThread;
                return shared * length + (_pointsPerQuery > 0 ? forPoints : 0);
            }
        }

        public long ForQuery =>
            32 + 8 * _expansion.Words + Problems * 8 * Channels
            + _pointsPerQuery * (48 + Problems * (24 + 8 * Channels));

        /// <summary>Bit levels run side by side, each with buffers of its own.</summary>
        private long Problems => _hasLevels ? Threads + 1 : 1;

        public long For(long queries) => ForValues + queries * ForQuery;
    }
}
