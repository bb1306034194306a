using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

/// <summary>What the user asked of a replay, read and checked before any work is done.</summary>
internal sealed record ReplayRequest(Mission Mission, Settled Settled, Feedback Feedback, ReadOptions Reading)
{
    public PassLog Log => Settled.Log;

    public LearnerChanges Changes => Settled.Learner;

    public string?[] Inputs { get; init; } = [];

    public Format Format { get; init; }

    public int? Orbit { get; init; }

    public string? DecisionsPath { get; init; }

    public string? ReportPath { get; init; }

    public string? StatePath { get; init; }

    public bool Compare { get; init; }

    public bool Ablate { get; init; }

    public int? MaxLost { get; init; }

    public double? MinSaved { get; init; }

    public DecisionsFile? Expected { get; init; }

    public ReplaySummary Summarize(LearnerConfig config, List<Decision> decisions) =>
        new(Log, config, Feedback, decisions) { Names = Mission.Names };

    /// <summary>The requested checks that a replay fails.</summary>
    public List<string> Failures(ReplaySummary replay)
    {
        Score score = replay.Score;
        List<string> failures = Expected?.Differences(replay.Decisions) ?? [];
        if ((MaxLost ?? MinSaved) is not null && replay.Decisions.All(decision => decision.Pass is { FirstFrameMs: null, LastFrameMs: null }))
        {
            failures.Add("no pass has a frame time, so there is nothing to check");
        }

        if ((MaxLost ?? MinSaved) is not null && replay.LearnedBefore > 0)
        {
            failures.Add($"the state had learned from {replay.LearnedBefore} of these passes before, so the score is hindsight");
        }

        if (score.Lost > MaxLost)
        {
            failures.Add($"--max-lost {MaxLost}: {score.Lost} passes were lost");
        }

        if (score.SavedPercent < MinSaved)
        {
            failures.Add($"--min-saved {MinSaved}: {score.SavedPercent:0.0##}% were saved ({score.Lost} lost, baseline {score.BaselineLost})");
        }
        else if (MinSaved is not null && score is { BaselineLost: 0, Lost: > 0 })
        {
            failures.Add($"--min-saved {MinSaved}: {score.Lost} passes were lost where the baseline lost none");
        }

        return failures;
    }
}

/// <summary>The options of every command that replays a log.</summary>
internal sealed class ReplayOptions(Command command)
{
    private readonly Argument<string?> _log = command.Input("LOG", "A pass log. Default: the built-in synthetic sample.", required: false);
    private readonly Option<string?> _events = command.Text("--events", "FILE", "Predicted passes. LOG then needs only frame times.");
    private readonly LearnerOptions _learner = new(command);
    private readonly Option<Feedback?> _feedback = command.FeedbackOption();
    private readonly Option<Format?> _format = command.FormatOption();
    private readonly Option<int?> _orbit = command.Whole("--orbit", 0, Learner.MaxNumber, "Show the history of one relative orbit, or of one track where rows are tracks.");
    private readonly Option<string?> _decisions = command.Text("--decisions", "FILE", "Write each pass's offsets and outcome as CSV.");
    private readonly Option<string?> _report = command.Text("--report", "FILE", "Write a self-contained HTML report.");
    private readonly Option<string?> _state = command.Text("--state", "FILE", "Resume from this memory image, if it exists, and save to it.");
    private readonly ComparisonOptions _comparison = new(command);
    private readonly Option<int?> _maxLost = command.Whole("--max-lost", 0, int.MaxValue, "Exit 1 if more passes than this are lost.");
    private readonly Option<double?> _minSaved = command.Number("--min-saved", "PERCENT", -1_000_000, 100, "Exit 1 if less than this share of the baseline's losses is saved.");
    private readonly Option<string?> _expect = command.Text("--expect", "FILE", "Exit 1 if the decisions differ from this decisions file.");
    private readonly TableOptions _tables = new(command, arePasses: true);

    public bool PrintsTables(ParseResult parsed) => parsed.GetValue(_format) != Format.Json;

    public ReplayRequest Read(ParseResult parsed, Mission mission)
    {
        string? path = parsed.GetValue(_log), events = parsed.GetValue(_events), expect = parsed.GetValue(_expect);
        mission = _learner.Over((path ?? events) is null ? mission.OnAnotherOrbit() : mission, parsed);
        ReadOptions reading = _tables.Read(parsed, mission);
        PassLog log = (path ?? events) is { } given
            ? TelemetryJoin.ReadLog(given, path is null ? null : events, reading)
            : PassLog.Sample();
        Settled settled = mission.Settle(StateFile.TableIn(parsed.GetValue(_state)), log);
        DecisionsFile? expected = expect is null ? null : new DecisionsFile(InputFile.Read(expect), reading);
        reading.Finish();
        int? orbit = parsed.GetValue(_orbit);
        if (orbit is not null && !settled.Log.Rows.Any(row => row.Orbit == orbit))
        {
            throw new InputException($"--orbit {orbit}: {log.Name} has no pass of that relative orbit or track");
        }

        var (compare, ablate) = _comparison.Read(parsed);
        return new ReplayRequest(mission, settled, parsed.GetValue(_feedback) ?? Feedback.Frames, reading)
        {
            Inputs = [path, events, expect, .. mission.Sources],
            Format = parsed.GetValue(_format) ?? Format.Table,
            Orbit = orbit,
            DecisionsPath = parsed.GetValue(_decisions),
            ReportPath = parsed.GetValue(_report),
            StatePath = parsed.GetValue(_state),
            Compare = compare,
            Ablate = ablate,
            MaxLost = parsed.GetValue(_maxLost),
            MinSaved = parsed.GetValue(_minSaved),
            Expected = expected,
        };
    }
}
