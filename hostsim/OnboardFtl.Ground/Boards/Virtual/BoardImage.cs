using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Boards;

/// <summary>
/// A memory image, mounted in a virtual board: only the flight module ever reads or writes its records.
/// </summary>
internal sealed class BoardImage
{
    private readonly MemoryStorage _storage;

    /// <summary>Mounts stored bytes, or with none a blank chip.</summary>
    public BoardImage(ModuleConfig config, byte[] bytes)
    {
        Config = config;
        _storage = new MemoryStorage([.. bytes]);
        Board = new VirtualBoard(config, _storage);
    }

    /// <summary>The sizes. For the settings in force, see <see cref="ReadConfig"/>.</summary>
    public ModuleConfig Config { get; }

    public VirtualBoard Board { get; }

    public FlightModule Module => Board.Module;

    public IEnumerable<(int Orbit, int Station)> Rows => Module.Learner.Table.Row.Bank.Records.Keys()
        .Where(key => key != 0)
        .Select(key => (OrbitRow.OrbitOf(key), OrbitRow.StationOf(key)));

    public Mode Mode => OpenSettings().Mode;

    public static BoardImage Blank(LearnerConfig config) => new(new ModuleConfig { Learner = config }, []);

    /// <summary>Opens a file with the sizes that its header gives.</summary>
    public static BoardImage Read(InputFile file)
    {
        StoredHeader header = StoredHeader.Find(file.Bytes)
            ?? throw new InputException($"{file.Name}: {WhyNoHeader(file.Bytes)}");

        // Checked first, so that a few bytes cannot ask for a huge table.
        LearnerConfig sizes = header.Shape.Learner;
        long leastBytes = 2L * 8 * sizes.Rows * ShapeFinder.RowWords(sizes);
        BoardImage? image = file.Bytes.Length >= leastBytes ? new BoardImage(header.Shape, file.Bytes) : null;
        return file.Bytes.Length >= image?.BytesIn(header.Version)
            ? image
            : throw new InputException($"{file.Name}: the image is cut short at {file.Bytes.Length} bytes");
    }

    /// <summary>
    /// Says where this image's rows, and some other sections, differ from those of another on the same grid.
    /// </summary>
    public List<string> DifferencesFrom(BoardImage expected, Section[] sections)
    {
        List<string> differences = [];
        OffsetPair[] pairs = Config.Learner.Pairs();
        foreach (var (orbit, station) in expected.Rows.Union(Rows))
        {
            byte[] theirs = new byte[pairs.Length], ours = new byte[pairs.Length];
            string row = RowId.FromCode(orbit, station).ToString();
            Status theirStatus = expected.Module.Learner.ReadCounters(orbit, station, theirs);
            if (theirStatus != Module.Learner.ReadCounters(orbit, station, ours))
            {
                differences.Add($"{row}: the row is {(Rows.Contains((orbit, station)) ? "unexpected" : "missing")}");
            }
            else if (ours.CommonPrefixLength(theirs) is var pair && pair < pairs.Length)
            {
                differences.Add($"{row}: the counter of pair {pairs[pair]} is {ours[pair]}, expected {theirs[pair]}");
            }
            else if (!OpenRow().SequenceEqual(expected.OpenRow()))
            {
                differences.Add($"{row}: the pin, last choice, delays or learned cycles differ");
            }
        }

        var differing = sections.Where(section => !WordsOf(section).SequenceEqual(expected.WordsOf(section)));
        return [.. differences, .. differing.Select(section => $"the {section.Phrase()} differ")];
    }

    /// <summary>With all that has been taught to the learner directly, which no tick has stored yet.</summary>
    public byte[] ToBytes()
    {
        Board.Settle();
        ImageLayout layout = Module.Store.Layout;
        byte[] bytes = _storage.Bytes[..layout.Bytes];

        // What this virtual board has noted in its history would pass for a real one's.
        Array.Clear(bytes, layout.HistoryAddress, layout.HistoryBytes);
        return bytes;
    }

    /// <summary>In order of AOS.</summary>
    public List<Pass> PlannedPasses()
    {
        PassPlan plan = Module.Plan;
        List<Pass> passes = [];
        for (int rank = 0; plan.Open(rank); rank++)
        {
            string station = StationCode.Describe(OrbitRow.StationOf(plan.Key));
            var pass = new Pass(plan.Cycle, OrbitRow.OrbitOf(plan.Key), station, plan.AosMs, plan.LosMs);
            passes.Add(pass with { DumpMs = plan.DumpMs });
        }

        return passes;
    }

    /// <summary>The sizes and the stored settings.</summary>
    public LearnerConfig ReadConfig()
    {
        Settings settings = OpenSettings();
        LearnerConfig config = Config.Learner.Copy();
        (config.Policy, config.Seed) = (settings.Policy, settings.Seed);
        (config.InitialAosSeconds, config.InitialLosSeconds) = (settings.InitialAosSeconds, settings.InitialLosSeconds);
        (config.MarginSeconds, config.StartMarginSeconds) = (settings.MarginSeconds, settings.StartMarginSeconds);
        config.MemoryPasses = settings.MemoryPasses;
        (config.LossCostSeconds, config.Tracks) = (settings.LossCostSeconds, settings.Tracks);
        (config.CycleOrbits, config.CycleDays) = (settings.CycleOrbits, settings.CycleDays);
        config.LockLearning = settings.LockLearning;
        return config;
    }

    /// <summary>A copy with other settings, and perhaps more rows, on the same grid.</summary>
    public BoardImage With(LearnerConfig config)
    {
        var copy = new BoardImage(new ModuleConfig { Learner = config, PlanCapacity = Config.PlanCapacity }, ToBytes());
        new BoardClient(copy.Board).Configure(config, ReadConfig());
        return copy;
    }

    private static string WhyNoHeader(byte[] bytes) => StoredHeader.VersionOf(bytes) switch
    {
        null => "this is not an OnboardFtl memory image",
        > ImageHeader.Version and var version =>
            $"the image has format version {version}; this release reads up to version {ImageHeader.Version}",
        _ => "both copies of the image's header are damaged",
    };

    /// <summary>It has been upgraded on mounting, so only the newest format has its present length.</summary>
    private int BytesIn(int version) =>
        version == ImageHeader.Version ? Module.Store.Layout.Bytes : Module.Store.Layout.BytesIn(version, 0, 0);

    /// <summary>Without the checksum, which depends on the row's slot.</summary>
    private IEnumerable<long> OpenRow() => Module.Learner.Table.Row.Bank.Records.Words.SkipLast(1);

    private IEnumerable<long> WordsOf(Section section) =>
        Module.Store.Layout.Banks[(int)section].Pages.SelectMany(page => page);

    private Settings OpenSettings()
    {
        Module.Learner.Table.Settings.Open();
        return Module.Learner.Table.Settings;
    }
}
