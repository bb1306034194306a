using System.Text.Json.Nodes;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>Everything that a replay writes and prints. Its files are claimed when it is made, before the work.</summary>
internal sealed class ReplayOutput(Terminal terminal, ReplayRequest request, OutputFiles files)
{
    private readonly OutputFiles.Draft? _decisions = files.Claim(request.DecisionsPath);
    private readonly OutputFiles.Draft? _report = files.Claim(request.ReportPath);
    private readonly OutputFiles.Draft? _state = files.Claim(request.StatePath);

    /// <summary>Commits the command's files, then prints.</summary>
    /// <param name="bench">What a bench run adds to the result.</param>
    public void Write(ReplaySummary replay, Simulation simulation, (JsonObject Json, TextTable Table)? bench = null)
    {
        List<Standing>? standings = request.Compare || request.Ablate ? Standings(replay, request.Compare) : null;
        _decisions?.WriteText(output => DecisionsFile.Write(output, replay.Decisions));
        _report?.WriteText(output => new HtmlReport(output).Write(replay, request.Compare ? standings! : Standings(replay, allPolicies: true), simulation.Learner));
        _state?.WriteBytes(simulation.Image!.ToBytes());
        files.Commit();

        Advice.On(replay, simulation.Learner).ToList().ForEach(terminal.Warn);
        if (request.Format == Format.Json)
        {
            JsonObject json = ReplayJson.Of(replay, request.Orbit, standings);
            json["skipped_rows"] = request.Reading.SkippedRows;
            if (bench is not null)
            {
                json["bench"] = bench.Value.Json;
            }

            terminal.Json(json);
            return;
        }

        Array.ForEach(ReplayTables.Sentences(replay), terminal.Line);
        if (!request.Changes.Has("policy") && request.StatePath is null)
        {
            terminal.Line("A flashed board flies another policy. To replay that one, add --shipped or run 'init'.");
        }

        foreach (TextTable table in Tables(replay, standings).Concat(bench is null ? [] : [bench.Value.Table]).Where(table => table.Rows.Count > 0))
        {
            terminal.Table(table);
        }
    }

    private List<Standing> Standings(ReplaySummary replay, bool allPolicies) => Comparison.Run(replay.Log, replay.Config, replay.Feedback, allPolicies, request.Ablate);

    private List<TextTable> Tables(ReplaySummary replay, List<Standing>? standings)
    {
        List<TextTable> tables = [];
        if (request.Orbit is { } orbit)
        {
            tables.Add(ReplayTables.History(replay, orbit));
        }

        if (standings is not null)
        {
            tables.Add(ReplayTables.Standings(standings));
        }

        return tables.Count > 0
            ? tables
            : [ReplayTables.Stations(replay), ReplayTables.Learned(replay),
                ReplayTables.Totals(replay), ReplayTables.Timeliness(replay)];
    }
}
