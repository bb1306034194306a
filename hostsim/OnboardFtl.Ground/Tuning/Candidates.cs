using OnboardFtl.Ground.Logs;
using OnboardFtl.Ground.Resources;

namespace OnboardFtl.Ground.Tuning;

/// <summary>The configurations worth trying for a mission: each policy on a few grids, each with the finest rows that fit.</summary>
internal static class Candidates
{
    /// <summary>A few rows are kept free for an orbit or a station that the log lacks.</summary>
    private const double SpareRows = 1.1;
    private const int LayoutsTried = 3;

    private static readonly Policy[] Policies = [Policy.Calibrated, Policy.Adaptive, Policy.Sticky];
    private static readonly int[] TrackCounts = [360, 240, 180, 128, 96, 64, 48, 32, 24, 16, 8, 4, 1];

    /// <summary>Counters come in words of 64 pairs, so these sizes waste none.</summary>
    private static readonly int[] AxisSizes = [16, 11, 8];

    /// <param name="earlier">The only passes whose frame times may be looked at.</param>
    /// <param name="adjust">Imposes what the user has settled.</param>
    public static List<LearnerConfig> For(PassLog log, IReadOnlyList<Pass> earlier, LearnerConfig start, Action<LearnerConfig> adjust, long maxRamBytes)
    {
        bool knowsTracks = log.Passes.All(pass => Tracks.TurnsWest(pass, start) is not null);
        int[] layouts = [.. log.HasOrbits ? [0] : Array.Empty<int>(), .. knowsTracks ? TrackCounts : []];
        Dictionary<int, int> rowsByTracks = [];
        return [.. Grids(earlier, start).SelectMany(grid => layouts.Select(tracks => Sized(grid, tracks)).OfType<LearnerConfig>()
                .DistinctBy(config => config.Tracks).Take(LayoutsTried))
            .SelectMany(_ => Policies, WithPolicy)
            .DistinctBy(config => (config.Policy, config.Tracks, string.Join(',', config.AosOffsets), string.Join(',', config.LosOffsets)))];

        LearnerConfig? Sized((int[] Aos, int[] Los) grid, int tracks)
        {
            LearnerConfig config = start.Copy();
            (config.AosOffsets, config.LosOffsets, config.Tracks) = (grid.Aos, grid.Los, tracks);
            adjust(config);
            if (!rowsByTracks.TryGetValue(config.Tracks, out int rows))
            {
                rowsByTracks[config.Tracks] = rows = RowsNeeded(log.OnTracksOf(config));
            }

            return ((int[])[(int)Math.Ceiling(rows * SpareRows), rows]).Select(count => WithRows(config, count)).FirstOrDefault(Fits);
        }

        LearnerConfig WithRows(LearnerConfig config, int rows) => Changed(config, copy => copy.Rows = Math.Min(rows, LearnerConfig.MaxRows));

        LearnerConfig WithPolicy(LearnerConfig config, Policy policy) => Changed(config, copy => copy.Policy = policy);

        LearnerConfig Changed(LearnerConfig config, Action<LearnerConfig> change)
        {
            LearnerConfig copy = config.Copy();
            change(copy);
            adjust(copy);
            return copy;
        }

        // The counters alone rule most out, without building anything.
        bool Fits(LearnerConfig config) =>
            (long)config.Rows * config.AosOffsets.Length * config.LosOffsets.Length * config.CounterBits / 16 <= maxRamBytes && MemoryModel.RamBytesOf(config) <= maxRamBytes;
    }

    /// <summary>An orbit that never repeats and still finds new rows near the log's end will go on finding them.</summary>
    private static int RowsNeeded(PassLog log)
    {
        int lateComers = log.Rows.Count - log.Passes.Take(3 * log.Passes.Count / 4).DistinctBy(pass => pass.Row).Count();
        return log.Rows.Count + (log.HasOrbits ? 0 : 2 * lateComers);
    }

    private static IEnumerable<(int[] Aos, int[] Los)> Grids(IReadOnlyList<Pass> passes, LearnerConfig start)
    {
        int widestAos = Widest(passes.Select(pass => pass.LateMs)), widestLos = Widest(passes.Select(pass => pass.EarlyMs));
        return AxisSizes.Select(size => (Axis(size, widestAos), Axis(size, widestLos))).Prepend((start.AosOffsets, start.LosOffsets));
    }

    /// <summary>Well beyond all but the rarest delays, which are lost contacts.</summary>
    private static int Widest(IEnumerable<int?> delaysMs)
    {
        int[] known = [.. delaysMs.OfType<int>().DefaultIfEmpty().Order()];
        return Math.Clamp((int)(1.3 * known[(int)(0.985 * (known.Length - 1))] / 1000) + 20, 40, LearnerConfig.MaxSeconds);
    }

    /// <summary>Steps that grow with the offset, as the spread of delays does.</summary>
    private static int[] Axis(int size, int widest)
    {
        const double Knee = 10;
        return [.. Enumerable.Range(1, size).Select(step => (int)Math.Round(Knee * (Math.Pow(1 + (widest / Knee), (double)step / size) - 1))).Distinct()];
    }
}
