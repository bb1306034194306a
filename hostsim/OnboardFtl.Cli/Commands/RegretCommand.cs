using System.Text.Json.Nodes;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Commands;

internal sealed class RegretCommand : ToolCommand
{
    private readonly Option<string?> _probabilities;
    private readonly Option<double?> _best;
    private readonly Option<int?> _horizon;
    private readonly Option<int?> _runs;
    private readonly LearnerOptions _learner;
    private readonly TableOptions _tables;
    private readonly Option<Format?> _format;

    public RegretCommand(Terminal terminal)
        : base("regret", "Play the paper's Bernoulli protocol through the flight module, with every policy unless one is named.", terminal)
    {
        _probabilities = this.Text("--probabilities", "FILE", "A table of aos_offset, los_offset and probability, which also gives the grid. Default: seeded.");
        _best = this.Number("--best", "PROBABILITY", 0, 1, "Without a file: the best pair's probability. The others are drawn below it. Default: 1.");
        _horizon = this.Whole("--horizon", 1, 100_000_000, "Steps in a run. Default: 1000.");
        _runs = this.Whole("--runs", 1, 1_000_000, "Runs, with seeds counting up from --seed. Default: 100.");
        _learner = new LearnerOptions(this);
        _tables = new TableOptions(this, arePasses: false);
        _format = this.FormatOption();
    }

    protected override Mission ReadMission(ParseResult parsed) => MissionOption.Read(parsed, Terminal, matters: false);

    protected override int Run(ParseResult parsed, Mission mission)
    {
        LearnerChanges changes = _learner.Over(mission, parsed).LearnerOptions;
        var (config, game) = ReadGame(parsed, changes, _tables.Read(parsed, mission));
        int horizon = parsed.GetValue(_horizon) ?? 1000, runs = parsed.GetValue(_runs) ?? 100;
        Policy[] policies = changes.Has("policy") ? [config.Policy] : Enum.GetValues<Policy>();
        var lines = Terminal.WithProgress("runs", runs * policies.Length, done => Array.ConvertAll(policies, policy =>
        {
            config.Policy = policy;
            GameResult[] results = Campaign.RunSeeds(config.Seed, runs, Environment.ProcessorCount, seed => game.Play(config.WithSeed(seed), horizon), done);
            return (Name: policy.Word(), Mistakes: Estimate.Of(results.Select(run => (double)run.Mistakes)),
                Most: results.Max(run => run.Mistakes), Regret: Estimate.Of(results.Select(run => (double)run.Regret)));
        }));

        var json = new JsonObject
        {
            ["synthetic"] = true,
            ["pairs"] = config.Pairs().Length,
            ["horizon"] = horizon,
            ["runs"] = runs,
            ["mistake_bound"] = game.MistakeBound,
            ["results"] = lines.ToJson(line => new JsonObject { ["name"] = line.Name, ["mistakes"] = line.Mistakes.ToJson(), ["most_mistakes"] = line.Most, ["regret"] = line.Regret.ToJson() }),
        };
        string bound = game.MistakeBound is { } most ? $"The paper's bound is {most} mistakes." : "No pair has probability 1, so the paper's bound does not apply.";
        Terminal.Result(parsed.GetValue(_format), json, $"{runs} synthetic runs of {horizon} steps on {config.Pairs().Length} pairs. {bound}",
            new TextTable("Means per run, with 95% intervals", "Policy", "Mistakes", "Most in a run", "Regret").AddEach(lines, line => [line.Name, line.Mistakes, line.Most, line.Regret]));
        return Terminal.Verdict([.. lines.Where(line => line.Most > game.MistakeBound).Select(line => $"{line.Name} made {line.Most} mistakes, more than the bound")]);
    }

    private (LearnerConfig Config, BernoulliGame Game) ReadGame(
        ParseResult parsed, LearnerChanges changes, ReadOptions reading)
    {
        var config = new LearnerConfig { Rows = 1 };
        if (parsed.GetValue(_probabilities) is not { } path)
        {
            changes.ApplyTo(config);
            return (config, BernoulliGame.Seeded(config.Pairs().Length, parsed.GetValue(_best) ?? 1, config.Seed));
        }

        var probabilities = BernoulliGame.ReadProbabilities(InputFile.Read(path), reading);
        reading.Finish();
        config.AosOffsets = [.. probabilities.Keys.Select(pair => pair.AosMs / 1000).Distinct().Order()];
        config.LosOffsets = [.. probabilities.Keys.Select(pair => pair.LosMs / 1000).Distinct().Order()];
        return (changes.ApplyTo(config), BernoulliGame.On(config, probabilities, path));
    }
}
