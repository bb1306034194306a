using System.Text.Json.Nodes;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;
using static System.FormattableString;

namespace OnboardFtl.Cli.Commands;

internal sealed class CampaignCommand : ToolCommand
{
    private readonly Option<int?> _missions;
    private readonly ScenarioOptions _scenario;
    private readonly LearnerOptions _learner;
    private readonly Option<Feedback?> _feedback;
    private readonly ComparisonOptions _comparison;
    private readonly Option<bool> _faults;
    private readonly Option<int?> _threads;
    private readonly Option<Format?> _format;

    public CampaignCommand(Terminal terminal)
        : base("campaign", "Fly many seeded synthetic missions; report means and 95% intervals.", terminal)
    {
        _missions = this.Whole("--missions", 1, 1_000_000, "How many missions, with seeds counting up from --seed. Default: 100.");
        _scenario = new ScenarioOptions(this);
        _learner = new LearnerOptions(this);
        _feedback = this.FeedbackOption();
        _comparison = new ComparisonOptions(this);
        _faults = this.Flag("--faults", "Fly with faults of storage, RAM, time, lines and link; exit 1 unless every dump follows an undisturbed twin's.");
        _threads = this.Whole("--threads", 1, 1024, "How many missions to fly at once. Default: one per core.");
        _format = this.FormatOption();
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        mission = _learner.Over(mission.OnAnotherOrbit(), parsed);
        MissionModel model = _scenario.Read(parsed);

        // This also refuses bad options before any work is done.
        LearnerConfig config = Drawn(seed: 0).Config.WithSeed(mission.Learner.Impose(new LearnerConfig()).Seed);
        Feedback feedback = parsed.GetValue(_feedback) ?? Feedback.Frames;
        var (compare, ablate) = _comparison.Read(parsed);
        int missions = parsed.GetValue(_missions) ?? 100;
        string heading = $"{missions} synthetic missions of {model.Cycles} cycles from seed {config.Seed}, feedback {feedback.Word()}";
        var json = new JsonObject { ["synthetic"] = true, ["missions"] = missions, ["cycles"] = model.Cycles, ["first_seed"] = config.Seed, ["feedback"] = feedback.Word() };

        if (parsed.GetValue(_faults))
        {
            return compare || ablate
                ? throw new InputException("--faults cannot be combined with --compare or --ablate")
                : FaultsView.Show(Terminal, parsed.GetValue(_format), json, heading,
                    Fly((log, learner) => FaultMission.Run(log, learner, feedback)));
        }

        var results = Fly((log, learner) => Comparison.Run(log, learner, feedback, compare, ablate));
        var lines = Campaign.Summarize(results);
        BesidePlain? besidePlain = Campaign.CompareWithPlain(results, config.Policy, config.Seed);
        json["loss_cost_seconds"] = config.LossCostSeconds;
        json["results"] = lines.ToJson(Json);
        json["beside_plain_learner"] = besidePlain is null ? null : Json(besidePlain);
        Terminal.Result(parsed.GetValue(_format), json, heading, Table(lines));
        if (besidePlain is not null && parsed.GetValue(_format) != Format.Json)
        {
            Terminal.Line(Sentence(config.Policy, besidePlain));
        }

        return ExitCode.Success;

        (PassLog Log, LearnerConfig Config) Drawn(int seed)
        {
            Settled settled = mission.Settle(null, MissionGenerator.Generate(model, seed));
            LearnerConfig learner = settled.Learner.ApplyTo(new LearnerConfig { Rows = settled.Log.Rows.Count });
            return (settled.Log, learner.WithSeed(seed));
        }

        T[] Fly<T>(Func<PassLog, LearnerConfig, T> fly) => Terminal.WithProgress("missions", missions, done =>
            Campaign.RunSeeds(config.Seed, missions, parsed.GetValue(_threads) ?? Environment.ProcessorCount, seed =>
            {
                var (log, learner) = Drawn(seed);
                return fly(log, learner);
            }, done));
    }

    private static string Sentence(Policy policy, BesidePlain ratio) =>
        Invariant($"The policy {policy.Word()} cost {ratio.GeometricMean:0.000} times as much as the plain learner ")
        + Invariant($"in the geometric mean, and {ratio.Worst:0.000} times at worst, with seed {ratio.WorstSeed}.");

    private static JsonObject Json(BesidePlain ratio) => new()
    {
        ["geometric_mean"] = ratio.GeometricMean,
        ["worst"] = ratio.Worst,
        ["worst_seed"] = ratio.WorstSeed,
    };

    private static TextTable Table(List<CampaignLine> lines) =>
        new TextTable("Means per mission, with 95% intervals", "", "Lost", "Saved (%)", "Unused (s)", "Cost (s)", "On time (%)", "Regret").AddEach(
            lines, line => [line.Name, line.Lost, line.SavedPercent, line.MeanOffsetSeconds, line.CostSeconds, line.OnTimePercent, line.Regret]);

    private static JsonObject Json(CampaignLine line) => new()
    {
        ["name"] = line.Name,
        ["lost"] = line.Lost.ToJson(),
        ["saved_percent"] = line.SavedPercent.ToJson(),
        ["mean_offset_seconds"] = line.MeanOffsetSeconds.ToJson(),
        ["cost_seconds"] = line.CostSeconds.ToJson(),
        ["on_time_percent"] = line.OnTimePercent.ToJson(),
        ["regret"] = line.Regret.ToJson(),
    };
}
