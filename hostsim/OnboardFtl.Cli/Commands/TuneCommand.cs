using System.Text.Json.Nodes;
using OnboardFtl.Board;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Commands;

internal sealed class TuneCommand : ToolCommand
{
    private const int ClearGainPercent = 5;

    private readonly Argument<string?> _log;
    private readonly Option<string?> _events;
    private readonly Option<string?> _output;
    private readonly Option<int?> _maxRam;
    private readonly Option<Feedback?> _feedback;
    private readonly Option<Format?> _format;
    private readonly LearnerOptions _learner;
    private readonly TableOptions _tables;

    public TuneCommand(Terminal terminal)
        : base("tune", "Choose a policy, a grid, the counters' width and rows on the earlier part of a log, and score them on the later part. Learner options stay as given.", terminal)
    {
        _log = this.Input("LOG", "A pass log.", required: true);
        _events = this.Text("--events", "FILE", "Predicted passes. LOG then needs only frame times.");
        _output = this.Text("--output", "FILE", "Write the configuration, for --config.");
        _maxRam = this.Whole("--max-ram", 0, int.MaxValue, "The most RAM that the module may take, in bytes. Default: what the shipped boards can take and tick within budget.");
        _feedback = this.FeedbackOption();
        _format = this.FormatOption();
        _learner = new LearnerOptions(this);
        _tables = new TableOptions(this, arePasses: true);
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        mission = _learner.Over(mission, parsed);
        using var files = new OutputFiles([parsed.GetValue(_log), parsed.GetValue(_events), .. mission.Sources]);
        OutputFiles.Draft? output = files.Claim(parsed.GetValue(_output));
        ReadOptions reading = _tables.Read(parsed, mission);
        PassLog log = TelemetryJoin.ReadLog(parsed.GetValue(_log)!, parsed.GetValue(_events), reading);
        reading.Finish();
        log = mission.Complete(log);

        // The mission file's learner is where tuning starts, and only the options are held fixed.
        LearnerChanges given = mission.LearnerOptions;
        LearnerConfig start = mission.Settle(null, log).Learner.ApplyTo(ShippedConfig.Learner());
        var tuner = new Tuner(log, parsed.GetValue(_feedback) ?? Feedback.Frames);
        List<LearnerConfig> candidates = ThatFit(new Candidates(log, tuner.Earlier, start, config => given.Impose(config)), parsed.GetValue(_maxRam), log);
        LearnerConfig tuned = Terminal.WithProgress("configurations", candidates.Count, done => tuner.Choose(candidates, done));
        output?.WriteText(text => ConfigFile.Write(text, LearnerSetting.ToJson(tuned)));
        files.Commit();
        Show(parsed.GetValue(_format), mission, log, tuner, tuned, start);
        return ExitCode.Success;
    }

    /// <summary>What a replay would fly with some configuration, at the user's price and beside the user's baseline.</summary>
    private static LearnerConfig AsReplayed(LearnerConfig config, Settled settled, LearnerConfig start)
    {
        settled.Learner.Impose(config);
        (config.LossCostSeconds, config.InitialAosSeconds, config.InitialLosSeconds) = (start.LossCostSeconds, start.InitialAosSeconds, start.InitialLosSeconds);
        return config;
    }

    /// <summary>The user's options may rule out all that a shipped board takes, or all that have spare rows.</summary>
    private List<LearnerConfig> ThatFit(Candidates candidates, int? maxRam, PassLog log)
    {
        if (maxRam is null && candidates.Where(ShippedLimits.Allow, withSpareRows: true) is [_, ..] shipped)
        {
            return shipped;
        }

        int ramBytes = maxRam ?? new Budgets().RamBytes;
        if (maxRam is null)
        {
            Terminal.Warn("with these learner options no table fits a shipped board and its tick budget; give fewer of them");
        }

        // The counters alone rule most out, without building anything.
        bool Fits(LearnerConfig config) =>
            ShapeFinder.TableBytes(config.Rows, ShapeFinder.RowWords(config)) <= ramBytes && MemoryModel.RamBytesOf(config) <= ramBytes;
        return candidates.Where(Fits, withSpareRows: true) is [_, ..] roomy ? roomy
            : candidates.Where(Fits, withSpareRows: false) is [_, ..] tight ? tight
            : throw new InputException($"no configuration for {log.Name} fits in {ramBytes} bytes of RAM; raise --max-ram, or give fewer learner options");
    }

    private void Show(
        Format? format, Mission mission, PassLog log, Tuner tuner, LearnerConfig tuned, LearnerConfig start)
    {
        Settled plain = new Mission().Settle(null, log);
        Settled flown = new Mission { FileLearner = mission.FileLearner }.Settle(null, log);
        string flownName = mission.File is null ? "shipped settings" : "mission's settings";
        (string Name, Score Score)[] results =
        [
            ("tuned", tuner.Later(tuned)),
            ("defaults", tuner.Later(AsReplayed(new LearnerConfig { Rows = plain.Log.Rows.Count }, plain, start))),
            ("baseline", tuner.Later(tuned, _ => Yardsticks.Baseline(tuned))),
            (FixedPairs.Name, tuner.Later(tuned, later => new FixedPairs(later, tuned))),
            (flownName, tuner.Later(AsReplayed(ShippedConfig.Learner(), flown, start))),
        ];
        foreach (var (name, score) in results.Where(other => other.Name != FixedPairs.Name && other.Score.CostSeconds < results[0].Score.CostSeconds))
        {
            Terminal.Warn(FormattableString.Invariant($"on the later part the {name} cost less than the tuned configuration: {score.CostSeconds:0.0} s against {results[0].Score.CostSeconds:0.0} s"));
        }

        long ramBytes = MemoryModel.RamBytesOf(tuned);
        var json = new JsonObject
        {
            ["log"] = log.Title,
            ["earlier_passes"] = tuner.Earlier.Count,
            ["later_passes"] = results[0].Score.Passes,
            ["config"] = LearnerSetting.ToJson(tuned),
            ["ram_bytes"] = ramBytes,
            ["results"] = results.ToJson(result => new JsonObject { ["name"] = result.Name }.With(result.Score)),
        };
        var chosen = new TextTable("Chosen", "Setting", "Value")
            .Add("Policy", tuned.Policy.Word())
            .Add("AOS offsets", string.Join(',', tuned.AosOffsets))
            .Add("LOS offsets", string.Join(',', tuned.LosOffsets))
            .Add("Rows", tuned.Tracks == 0 ? $"{tuned.Rows}, by relative orbit" : $"{tuned.Rows}, by {tuned.Tracks} bands of longitude (tracks)")
            .Add("Counter bits", tuned.CounterBits)
            .Add("RAM, bytes", ramBytes);
        var later = new TextTable("On the later part", "", "Lost", "Unused (s)", "Cost (s)")
            .AddEach(results, result => [result.Name, result.Score.Lost, result.Score.MeanOffsetSeconds, result.Score.CostSeconds]);
        Terminal.Result(format, json, $"{log.Title}: chosen on the first {tuner.Earlier.Count} passes, scored on the other {results[0].Score.Passes}", chosen, later);
        double gainPercent = 100 * (1 - (results[0].Score.CostSeconds / results[^1].Score.CostSeconds));
        Terminal.Note(gainPercent >= ClearGainPercent
            ? FormattableString.Invariant($"The tuned configuration cost {gainPercent:0}% less than the {flownName}.")
            : $"Tuning gained under {ClearGainPercent}%, which may be chance, so the {flownName} will do.");
    }
}
