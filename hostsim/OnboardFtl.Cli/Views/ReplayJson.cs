using System.Text.Json.Nodes;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>A replay as JSON. Users' scripts read these keys: add, but never rename.</summary>
internal static class ReplayJson
{
    public static JsonObject Of(ReplaySummary replay, int? orbit, List<Standing>? standings)
    {
        var json = new JsonObject
        {
            ["log"] = replay.Log.Title,
            ["policy"] = replay.Config.Policy.Word(),
            ["feedback"] = replay.Feedback.Word(),
        }.With(replay.Score);
        json["baseline_mean_offset_seconds"] = replay.Score.BaselineMeanOffsetSeconds;
        json["baseline_cost_seconds"] = replay.Score.BaselineCostSeconds;
        json["loss_cost_seconds"] = replay.Config.LossCostSeconds;
        json["best_pair_per_station"] = new JsonObject().With(replay.FixedScore);
        json["best_pair_per_station"]!["pairs"] = replay.FixedPairs.ByStation.ToJson(best =>
            new JsonObject { ["station"] = best.Key, ["aos_offset"] = best.Value.AosSeconds, ["los_offset"] = best.Value.LosSeconds });
        json["tracks"] = replay.Config.Tracks;
        json["rows"] = replay.Config.Rows;
        json["no_lock"] = replay.NoLock;
        json["unrecorded"] = replay.Unrecorded;
        json["saved"] = replay.Saved;
        json["newly_lost"] = replay.NewlyLost;
        json["expected_lost"] = replay.ExpectedLost;
        json["lost_after_dump"] = replay.LostAfterTheDump?.Learner;
        json["baseline_lost_after_dump"] = replay.LostAfterTheDump?.Baseline;
        json["stations"] = StationSummary.Of(replay).ToJson(Of);
        json["beyond_grid"] = replay.BeyondGrid;
        json["table_full"] = replay.TableFull;
        json["nothing_fits"] = replay.NothingFits;
        json["timeliness"] = new JsonObject { ["learner"] = Of(replay.Timeliness), ["baseline"] = Of(replay.BaselineTimeliness) };
        json["by_cycle"] = replay.ByCycle().ToJson(cycle => new JsonObject { ["cycle"] = cycle.Cycle }.With(cycle.Score));
        json["worst_orbits"] = replay.WorstRows(ReplayTables.RowsShown)
            .ToJson(row => new JsonObject { ["relative_orbit"] = row.Row.Orbit, ["station"] = row.Row.Station }.With(row.Score));
        if (orbit is { } number)
        {
            json["history"] = replay.History(number).ToJson(Of);
        }

        if (standings is not null)
        {
            json["comparison"] = standings.ToJson(standing => new JsonObject { ["name"] = standing.Name, ["regret"] = standing.Regret }.With(standing.Score));
        }

        return json;
    }

    public static JsonObject With(this JsonObject json, Score score)
    {
        json["passes"] = score.Passes;
        json["lost"] = score.Lost;
        json["baseline_lost"] = score.BaselineLost;
        json["saved_percent"] = score.SavedPercent;
        json["mean_offset_seconds"] = score.MeanOffsetSeconds;
        json["cost_seconds"] = score.CostSeconds;
        return json;
    }

    private static JsonObject Of(StationSummary station) => new JsonObject
    {
        ["station"] = station.Name,
        ["usual_late_seconds"] = station.Late?.UsualSeconds,
        ["bad_late_seconds"] = station.Late?.BadSeconds,
        ["usual_early_seconds"] = station.Early?.UsualSeconds,
        ["bad_early_seconds"] = station.Early?.BadSeconds,
        ["best_aos_offset"] = station.BestFixed.AosSeconds,
        ["best_los_offset"] = station.BestFixed.LosSeconds,
    }.With(station.Score);

    private static JsonObject Of(Timeliness timeliness) => new()
    {
        ["on_time_percent"] = timeliness.OnTimePercent,
        ["nrt"] = timeliness.Nrt,
        ["stc"] = timeliness.Stc,
        ["stc_mean_hours"] = timeliness.StcMeanHours,
        ["ntc"] = timeliness.Ntc,
        ["ntc_mean_days"] = timeliness.NtcMeanDays,
        ["undelivered"] = timeliness.Undelivered,
    };

    private static JsonObject Of(Decision decision) => new()
    {
        ["cycle"] = decision.Pass.Cycle,
        ["relative_orbit"] = decision.Pass.Orbit,
        ["station"] = decision.Pass.Station,
        ["late_seconds"] = decision.Pass.LateMs / 1000.0,
        ["early_seconds"] = decision.Pass.EarlyMs / 1000.0,
        ["aos_offset"] = decision.Pair.AosSeconds,
        ["los_offset"] = decision.Pair.LosSeconds,
        ["outcome"] = decision.Outcome.Word(),
        ["loss_percent"] = decision.Flown.LossPercent,
        ["baseline_outcome"] = decision.BaselineOutcome.Word(),
    };
}
