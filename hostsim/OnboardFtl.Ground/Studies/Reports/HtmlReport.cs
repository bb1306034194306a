using System.Net;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>One page about a replay, with no scripts and nothing to fetch.</summary>
internal sealed class HtmlReport(TextWriter page)
{
    private const int TroubledRowsShown = 8;
    private const int StationsShown = 16;

    private const string BodyStyle =
        "body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #222; background: #fff; "
        + "max-width: 880px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }";

    private const string Style = BodyStyle + "\n" + """
        h2 { margin-top: 1.8em; border-bottom: 1px solid #ddd }
        svg { max-width: 100%; height: auto }
        table { border-collapse: collapse; overflow-wrap: normal }
        th, td { padding: 3px 10px; border-bottom: 1px solid #eee; text-align: left }
        .number { text-align: right }
        .chosen { color: #0072B2; font-weight: bold }
        dl { display: grid; grid-template-columns: 9em 1fr; gap: 3px 10px }
        dt { font-weight: bold }
        dd { margin: 0 }
        .scroll { overflow-x: auto }
        .heat { font-size: 11px }
        .heat th, .heat td { padding: 0 5px; min-width: 18px; text-align: center; border: 1px solid #fff }
        .heat .flown { outline: 2px solid #0072B2; outline-offset: -2px; font-weight: bold }
        """;

    private static readonly (string Word, string Meaning)[] Terms =
    [
        ("AOS, LOS", "The predicted start and end of a pass: acquisition and loss of signal."),
        ("Offsets, pair", "A dump starts some seconds after AOS and stops some seconds before LOS. "
            + "That time is left unused."),
        ("Lost", "The station was not yet receiving when the dump started, or no longer when it stopped, "
            + "or the dump did not fit."),
        ("Baseline", "What is flown without the learner. "
            + "A dump is saved if the baseline lost it and the learner did not."),
        ("Cost", "The seconds of a pass left unused, plus its share of what the lost dumps are worth."),
        ("Row", "One relative orbit, or one band of longitude called a track, at one station. "
            + "Each learns its own offsets."),
        ("Policy", "The rule that picks the pair to fly: sticky, safe, uniform, adaptive, calibrated or hedged."),
        ("Plain learner", "What one could write in a dozen lines instead: miss counts for each station, and no rows."),
        ("In hindsight", "Chosen after seeing the whole log, as no operator could. "
            + "The best fixed offsets are one pair for each station."),
    ];

    /// <param name="learner">The learner as the replay left it.</param>
    public void Write(ReplaySummary replay, IReadOnlyList<Standing> standings, Learner learner)
    {
        page.WriteLine("""<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">"""
            + """<meta name="viewport" content="width=device-width, initial-scale=1">""");
        Element("title", "OnboardFtl replay of " + replay.Log.Title);
        page.WriteLine($"<style>{Style}</style></head><body>");
        Element("h1", "OnboardFtl replay");
        Element("p", string.Join(' ', ReplayTables.Sentences(replay)));
        foreach (string advice in Advice.On(replay, learner))
        {
            Element("p", $"Warning: {advice}.");
        }

        Element("h2", "Terms");
        string terms = string.Concat(Terms.Select(term => $"<dt>{term.Word}</dt><dd>{term.Meaning}</dd>"));
        page.WriteLine($"<dl>{terms}</dl>");
        Section(ReplayTables.Stations(replay));
        Section(ReplayTables.Learned(replay));
        Section(ReplayTables.Totals(replay));
        Element("h2", "Dumps lost as the mission goes on");
        page.WriteLine(Plots.CumulativeLosses(replay));
        Element("h2", "Dumps saved against time left unused");
        Element("p", "Up and to the left is better. "
            + "Each policy starts from an empty table, and this replay's is blue, here as in every plot. "
            + "Regret is the dumps lost beyond those of the best pair per row.");
        string chosen = replay.Config.Policy.Word();
        page.WriteLine(Plots.SavedAgainstVisibility(standings, chosen));
        Table(ReplayTables.Standings(standings), marked: chosen);
        Stations(replay);
        Element("h2", replay.Log.HasCycle ? "Outcomes by orbit and cycle" : "Outcomes by track and day");
        Element("p", "Each box is a pass, or the worst of several. It is unrecorded if a frame time is missing, "
            + "has no lock if the station never heard the satellite, "
            + "and is newly lost if only the learner lost its dump.");
        page.WriteLine(Plots.OutcomeMap(replay));
        Section(ReplayTables.Timeliness(replay));
        TroubledRows(replay, learner);
        page.WriteLine("</body></html>");
    }

    private static string Escaped(string text) => WebUtility.HtmlEncode(UserText.Visible(text));

    private void Stations(ReplaySummary replay)
    {
        var stations = replay.Decisions.GroupBy(decision => decision.Pass.Station)
            .OrderByDescending(station => station.Count())
            .ToList();
        Element("h2", "Stations by track");
        string limit = stations.Count > StationsShown
            ? $" The busiest {StationsShown} of {stations.Count} stations are shown."
            : "";
        Element("p", "A delay is how late the station began to receive, or how early it stopped. "
            + "A dump is lost where that exceeds the offset flown. "
            + "An obstacle shows as a step, and delays beyond the widest offset are drawn at that height."
            + limit);
        foreach (var (index, station) in stations.Take(StationsShown).Index())
        {
            Score score = Score.Of(station, replay.Config);
            string name = station.Key == "" ? "Unnamed station" : "Station " + station.Key;
            string result = FormattableString.Invariant(
                $"lost {score.Lost} of {score.Passes}, cost {score.CostSeconds:0.0} s");
            Element("h3", $"{name}: {result}; best fixed pair {replay.FixedPairs.ByStation[station.Key]}");
            page.WriteLine(Plots.DelaysByTrack($"track-aos{index}", [.. station], replay.Config, isAos: true));
            page.WriteLine(Plots.DelaysByTrack($"track-los{index}", [.. station], replay.Config, isAos: false));
        }
    }

    private void TroubledRows(ReplaySummary replay, Learner learner)
    {
        var rows = replay.WorstRows(int.MaxValue);
        Element("h2", $"Troubled {replay.RowWord}s");
        Element("p", rows.Count == 0
            ? "No pass was lost."
            : $"Rows where the learner or the baseline lost a pass: {rows.Count}. "
                + $"The worst come first, up to {TroubledRowsShown}. "
                + "If the table had room for a row, its counters follow, with AOS offsets down and LOS offsets across. "
                + "Pairs at 0 have missed least, "
                + "and the last pair flown is framed. From adaptive on, a new miss weighs more than an old one.");
        foreach (var (index, (row, score)) in rows.Take(TroubledRowsShown).Index())
        {
            Decision[] history = [.. replay.Decisions.Where(decision => decision.Pass.Row == row)];
            string name = row.Named(replay.Config.Tracks == 0 ? "Relative orbit" : "Track");
            Element("h3", $"{name}: lost {score.Lost} of {score.Passes}, baseline {score.BaselineLost}");
            page.WriteLine(Plots.OffsetsByCycle(
                $"aos{index}", history, replay.Log, "After AOS (s)", pair => pair.AosMs, pass => pass.LateMs));
            page.WriteLine(Plots.OffsetsByCycle(
                $"los{index}", history, replay.Log, "Before LOS (s)", pair => pair.LosMs, pass => pass.EarlyMs));
            byte[] counters = new byte[learner.Table.Grid.PairCount];
            if (learner.ReadCounters(row.Orbit, StationCode.Of(row.Station), counters) == Status.Ok)
            {
                HeatMap(replay.Config, counters, history[^1].Pair);
            }
        }
    }

    private void HeatMap(LearnerConfig config, byte[] counters, OffsetPair flown)
    {
        int most = Math.Max(1, (int)counters.Max()), pair = 0;
        string headers = string.Concat(config.LosOffsets.Select(los => $"<th>{los}</th>"));
        page.WriteLine($"""<div class="scroll"><table class="heat"><tr><th>s</th>{headers}</tr>""");
        foreach (int aos in config.AosOffsets)
        {
            page.Write($"<tr><th>{aos}</th>");
            foreach (int los in config.LosOffsets)
            {
                int count = counters[pair++];
                string frame = OffsetPair.FromSeconds(aos, los) == flown ? """ class="flown" """ : " ";
                int lightness = count == 0 ? 98 : 88 - (33 * count / most);
                page.Write($"""<td{frame}style="background:hsl(27 90% {lightness}%)">{count}</td>""");
            }

            page.WriteLine("</tr>");
        }

        page.WriteLine("</table></div>");
    }

    private void Section(TextTable table)
    {
        if (table.Rows.Count > 0)
        {
            Element("h2", table.Title);
            Table(table);
        }
    }

    /// <param name="marked">The first cell of a row that stands out.</param>
    private void Table(TextTable table, string? marked = null)
    {
        string[] classes = [.. table.Headers.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "")];
        string head = Cells("th", table.Headers);
        string body = string.Concat(table.Rows.Select(row => Cells("td", row)));
        page.WriteLine($"""<div class="scroll"><table>{head}{body}</table></div>""");

        string Cells(string tag, IEnumerable<string> cells)
        {
            string rowClass = cells.First() == marked ? " class=\"chosen\"" : "";
            var elements = cells.Select((cell, column) => $"<{tag}{classes[column]}>{Escaped(cell)}</{tag}>");
            return $"<tr{rowClass}>{string.Concat(elements)}</tr>\n";
        }
    }

    private void Element(string tag, string text) => page.WriteLine($"<{tag}>{Escaped(text)}</{tag}>");
}
