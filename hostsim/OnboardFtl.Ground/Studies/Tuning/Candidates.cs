namespace OnboardFtl.Ground.Studies;

/// <summary>
/// The configurations worth trying for a mission: each policy on a few grids and counter widths, each with the finest
/// rows that fit.
/// </summary>
/// <param name="earlier">The only passes whose frame times may be looked at.</param>
/// <param name="adjust">Imposes what the user has settled.</param>
internal sealed class Candidates(
    PassLog log, IReadOnlyList<Pass> earlier, LearnerConfig start, Action<LearnerConfig> adjust)
{
    /// <summary>Rows are kept free for an orbit or a station that the log lacks.</summary>
    private const double SpareRows = 1.1;
    private const int LayoutsTried = 3;

    /// <summary>
    /// Misses that fade are gone after five passes, so more bits serve only sticky, which counts for ever.
    /// </summary>
    private static readonly (Policy Policy, int Bits)[] Learners =
    [
        (Policy.Hedged, 3), (Policy.Hedged, 5), (Policy.Adaptive, 3), (Policy.Adaptive, 5),
        (Policy.Sticky, 5), (Policy.Sticky, 8),
    ];

    private static readonly int[] TrackCounts = [360, 240, 180, 128, 96, 64, 48, 32, 24, 16, 8, 4, 1];

    /// <summary>Counters come in words of 64 pairs, so these sizes waste none.</summary>
    private static readonly int[] AxisSizes = [16, 11, 8];

    private readonly Dictionary<int, int> _rowsByTracks = [];

    /// <summary>
    /// The candidates whose shape fits. Without <paramref name="withSpareRows"/>, a table has just the log's rows.
    /// </summary>
    public List<LearnerConfig> Where(Func<LearnerConfig, bool> fits, bool withSpareRows)
    {
        bool knowsTracks = log.Passes.All(pass => Tracks.TurnsWest(pass, start) is not null);
        int[] layouts = [.. log.HasCycle ? [0] : Array.Empty<int>(), .. knowsTracks ? TrackCounts : []];
        Dictionary<object, bool> verdicts = [];
        var configs =
            from grid in Grids()
            from learner in Learners
            from config in layouts.Select(tracks => Make(grid, learner, tracks, withSpareRows))
                .DistinctBy(config => config.Tracks)
                .Where(Fits)
                .Take(LayoutsTried)
            select config;
        return [.. configs.DistinctBy(config => (config.Policy, config.Tracks, ShapeOf(config)))];

        bool Fits(LearnerConfig config)
        {
            object shape = ShapeOf(config);
            if (!verdicts.TryGetValue(shape, out bool verdict))
            {
                verdict = config.FindProblem() is null && fits(config);
                verdicts[shape] = verdict;
            }

            return verdict;
        }
    }

    private static object ShapeOf(LearnerConfig config) =>
        (config.Rows, config.CounterBits, string.Join(',', config.AosOffsets), string.Join(',', config.LosOffsets));

    /// <summary>A mission that still finds new rows near the log's end will go on finding them.</summary>
    private static int RowsNeeded(PassLog log)
    {
        int earlyRows = log.Passes.Take(3 * log.Passes.Count / 4).DistinctBy(pass => pass.Row).Count();
        int lateComers = log.Rows.Count - earlyRows;
        return (int)Math.Ceiling(SpareRows * (log.Rows.Count + (2 * lateComers)));
    }

    /// <summary>Well beyond all but the rarest delays, which are lost contacts.</summary>
    private static int Widest(IEnumerable<int?> delaysMs)
    {
        int[] known = [.. delaysMs.OfType<int>().DefaultIfEmpty().Order()];
        int rareMs = known[(int)(0.985 * (known.Length - 1))];
        return Math.Clamp((int)(1.3 * rareMs / 1000) + 20, 40, LearnerConfig.MaxSeconds);
    }

    /// <summary>Steps that grow with the offset, as the spread of delays does.</summary>
    private static int[] Axis(int size, int widest)
    {
        const double Knee = 10;
        int OffsetAt(int step) => (int)Math.Round(Knee * (Math.Pow(1 + (widest / Knee), (double)step / size) - 1));
        return [.. Enumerable.Range(1, size).Select(OffsetAt).Distinct()];
    }

    private IEnumerable<(int[] Aos, int[] Los)> Grids()
    {
        int widestAos = Widest(earlier.Select(pass => pass.LateMs));
        int widestLos = Widest(earlier.Select(pass => pass.EarlyMs));
        return AxisSizes.Select(size => (Axis(size, widestAos), Axis(size, widestLos)))
            .Prepend((start.AosOffsets, start.LosOffsets));
    }

    private LearnerConfig Make(
        (int[] Aos, int[] Los) grid, (Policy Policy, int Bits) learner, int tracks, bool withSpareRows)
    {
        LearnerConfig config = start.Copy();
        config.AosOffsets = grid.Aos;
        config.LosOffsets = grid.Los;
        config.Policy = learner.Policy;
        config.CounterBits = learner.Bits;
        config.Tracks = tracks;
        adjust(config);
        if (!_rowsByTracks.TryGetValue(config.Tracks, out int rows))
        {
            _rowsByTracks[config.Tracks] = rows = RowsNeeded(log.OnTracksOf(config));
        }

        config.Rows = Math.Min(withSpareRows ? rows : log.OnTracksOf(config).Rows.Count, LearnerConfig.MaxRows);
        adjust(config);
        return config;
    }
}
