using OnboardFtl.Ground.Flying;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace OnboardFtl.Ground.Studies;

/// <summary>The report's plots as SVG. No user's text goes into one: the library would read it as formulas.</summary>
internal static class Plots
{
    // The Okabe-Ito colours, which stay distinct to colour-blind readers.
    private static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    private static readonly OxyColor Red = OxyColor.Parse("#D55E00");
    private static readonly OxyColor Green = OxyColor.Parse("#009E73");
    private static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    private static readonly OxyColor Grey = OxyColor.Parse("#777777");

    public static string CumulativeLosses(ReplaySummary replay)
    {
        int mostLost = Math.Max(replay.Score.Lost, replay.Score.BaselineLost);
        var plot = NewPlot(
            Counting("Pass", 0, replay.Score.Passes + 0.5),
            Counting("Dumps lost so far", 0, (mostLost * 1.05) + 1));
        plot.Series.Add(Steps("baseline", Grey, decision => decision.IsBaselineLost));
        plot.Series.Add(Steps(replay.Config.Policy.Word(), Blue, decision => decision.IsLost));
        return Svg(plot, "losses", 860, 320);

        StairStepSeries Steps(string title, OxyColor color, Func<Decision, bool> isLost)
        {
            var series = new StairStepSeries { Title = title, Color = color, Points = { new(0, 0) } };
            var losses = replay.Decisions.Index().Where(pass => isLost(pass.Item));
            series.Points.AddRange(losses.Select((pass, before) => new DataPoint(pass.Index + 1, before + 1)));
            series.Points.Add(new(replay.Score.Passes + 0.5, series.Points[^1].Y));
            return series;
        }
    }

    /// <summary>
    /// Points crowd together, so each name stands in a column at the right, in order of height, with a line to its
    /// point.
    /// </summary>
    public static string SavedAgainstVisibility(IReadOnlyList<Standing> standings, string chosen)
    {
        static DataPoint PointOf(Score score) => new(score.MeanOffsetSeconds, score.BaselineLost - score.Lost);
        var points = standings.Select(standing => (standing.Name, At: PointOf(standing.Score)))
            .OrderBy(point => point.At.Y).ThenByDescending(point => point.At.X).ToList();
        double widest = Math.Max(1, points.Max(point => point.At.X));
        double lowest = points[0].At.Y;
        double span = Math.Max(2, points[^1].At.Y - lowest);
        var plot = NewPlot(
            new LinearAxis { Title = "Seconds of a pass left unused", Minimum = 0, Maximum = 1.7 * widest },
            new LinearAxis
            {
                Title = "Dumps saved, net",
                Minimum = lowest - (0.08 * span),
                Maximum = lowest + (1.12 * span),
                MinimumMajorStep = 1,
            });
        plot.IsLegendVisible = false;
        foreach (var (index, (name, at)) in points.Index())
        {
            OxyColor color = name == chosen ? Blue : Grey;
            var label = new DataPoint(1.12 * widest, lowest + (1.06 * span * index / Math.Max(1, points.Count - 1)));
            OxyColor faint = OxyColor.FromAColor(110, color);
            plot.Series.Add(new LineSeries { Color = faint, StrokeThickness = 0.7, Points = { at, label } });
            var (marker, size) = name == chosen ? (MarkerType.Diamond, 8) : (MarkerType.Circle, 4);
            plot.Series.Add(Dots(name, color, marker, size, [(at.X, at.Y)]));
            plot.Annotations.Add(new TextAnnotation
            {
                Text = name == chosen ? $"{name} (this replay)" : name,
                TextPosition = label,
                TextColor = name == chosen ? Blue : OxyColors.Black,
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Middle,
                StrokeThickness = 0,
            });
        }

        return Svg(plot, "trade", 860, 380);
    }

    public static string OutcomeMap(ReplaySummary replay)
    {
        // From good to bad: where two stations share an orbit, the worse outcome shows.
        (string Title, OxyColor Color)[] kinds =
        [
            ("ok", OxyColor.Parse("#E4ECF2")), ("unrecorded", OxyColor.Parse("#B4B4B4")), ("no lock", Orange),
            ("saved", Green), ("lost, as by the baseline", Red), ("newly lost", OxyColors.Black),
        ];
        var cells = replay.Decisions.GroupBy(decision => replay.Log.CellOf(decision.Pass), Kind)
            .ToDictionary(cell => cell.Key, cell => cell.Max());
        int firstOrbit = cells.Keys.Min(cell => cell.Orbit);
        int lastOrbit = cells.Keys.Max(cell => cell.Orbit);
        int firstCycle = cells.Keys.Min(cell => cell.Cycle), lastCycle = cells.Keys.Max(cell => cell.Cycle);
        var plot = NewPlot(
            Counting(replay.Log.HasCycle ? "Relative orbit" : "Track", firstOrbit - 0.5, lastOrbit + 0.5),
            Counting(replay.Log.HasCycle ? "Cycle" : "Day", firstCycle - 0.5, lastCycle + 0.5));
        RectangleBarSeries[] series = Array.ConvertAll(
            kinds, kind => new RectangleBarSeries { Title = kind.Title, FillColor = kind.Color, StrokeThickness = 0 });
        foreach (var ((orbit, cycle), kind) in cells.OrderBy(cell => cell.Key))
        {
            // A run of one outcome is one rectangle, which keeps a long mission's page small.
            if (cells.GetValueOrDefault((orbit, cycle - 1), -1) == kind)
            {
                series[kind].Items[^1].Y1++;
            }
            else
            {
                series[kind].Items.Add(new RectangleBarItem(orbit - 0.5, cycle - 0.5, orbit + 0.5, cycle + 0.5));
            }
        }

        Array.ForEach(series, plot.Series.Add);
        return Svg(plot, "map", 860, Math.Clamp(130 + ((lastCycle - firstCycle) * 12), 220, 720));

        static int Kind(Decision decision) => decision switch
        {
            { IsLost: true } => decision.IsBaselineLost ? 4 : 5,
            { IsBaselineLost: true } => 3,
            { Pass.HasNoLock: true } => 2,
            { Outcome: Outcome.Unrecorded } => 1,
            _ => 0,
        };
    }

    /// <summary>The paper's figure for one side of one row: the offsets flown, over the delays measured.</summary>
    public static string OffsetsByCycle(
        string id,
        IReadOnlyList<Decision> history,
        PassLog log,
        string axisTitle,
        Func<OffsetPair, int> offsetMs,
        Func<Pass, int?> delayMs)
    {
        var plot = NewPlot(
            Counting(log.HasCycle ? "Cycle" : "Day", history.Min(CycleOf) - 0.5, history.Max(CycleOf) + 0.5),
            new LinearAxis { Title = axisTitle, MinimumPadding = 0.1, MaximumPadding = 0.1, MinimumRange = 5 });
        plot.Series.Add(Line("baseline", Grey, LineStyle.Dash, decision => decision.Baseline));
        plot.Series.Add(Line("offset", Blue, LineStyle.Solid, decision => decision.Pair));
        plot.Series.Add(Delays("delay", Green, MarkerType.Circle, missed: false));
        plot.Series.Add(Delays("lost", Red, MarkerType.Diamond, missed: true));
        return Svg(plot, id, 425, 260);

        int CycleOf(Decision decision) => log.CellOf(decision.Pass).Cycle;

        LineSeries Line(string title, OxyColor color, LineStyle style, Func<Decision, OffsetPair> pair)
        {
            var series = new LineSeries { Title = title, Color = color, LineStyle = style, StrokeThickness = 1.5 };
            series.Points.AddRange(history.SelectMany(
                _ => (double[])[-0.5, 0.5],
                (decision, edge) => new DataPoint(CycleOf(decision) + edge, offsetMs(pair(decision)) / 1000.0)));
            return series;
        }

        ScatterSeries Delays(string title, OxyColor color, MarkerType marker, bool missed)
        {
            double size = history.Count > 40 && !missed ? 1.5 : 3.5;
            var points = history
                .Where(decision => delayMs(decision.Pass) is { } delay && delay > offsetMs(decision.Pair) == missed)
                .Select(decision => ((double)CycleOf(decision), delayMs(decision.Pass).GetValueOrDefault() / 1000.0));
            return Dots(title, color, marker, size, points);
        }
    }

    /// <summary>
    /// One side of one station's passes: the delays measured and the offsets flown, along the ground track.
    /// </summary>
    public static string DelaysByTrack(string id, IReadOnlyList<Decision> decisions, LearnerConfig config, bool isAos)
    {
        bool hasLongitudes = decisions.All(decision => decision.Pass.AnxLongitude is not null);
        bool hasTracks = hasLongitudes || config.CycleOrbits != 0;
        int widest = (isAos ? config.AosOffsets : config.LosOffsets)[^1];
        LinearAxis places = hasLongitudes
            ? new LinearAxis { Title = "Ascending node (degrees west)", Minimum = 0, Maximum = 360, MajorStep = 60 }
            : new LinearAxis { Title = hasTracks ? "Track, counted westwards" : "Relative orbit" };
        string axisTitle = isAos ? "After AOS (s)" : "Before LOS (s)";
        var plot = NewPlot(
            places,
            new LinearAxis { Title = axisTitle, MinimumPadding = 0.05, MaximumPadding = 0.05, MinimumRange = 5 });
        plot.Series.Add(Along("offset", Blue, MarkerType.Square, 1.5, decision => Offset(decision)));
        plot.Series.Add(Along("delay", Green, MarkerType.Circle, 1.5, CoveredDelay));
        plot.Series.Add(Along("lost", Red, MarkerType.Diamond, 3.5, MissedDelay));
        return Svg(plot, id, 425, 260);

        double Offset(Decision decision) => isAos ? decision.Pair.AosSeconds : decision.Pair.LosSeconds;

        double? Delay(Decision decision) => (isAos ? decision.Pass.LateMs : decision.Pass.EarlyMs) / 1000.0;

        double? CoveredDelay(Decision decision) => Delay(decision) <= Offset(decision) ? Delay(decision) : null;

        double? MissedDelay(Decision decision) => Delay(decision) > Offset(decision) ? Delay(decision) : null;

        double Place(Pass pass) => hasLongitudes ? 360 * Tracks.TurnsWest(pass, config)!.Value
            : hasTracks ? new RepeatCycle(config.CycleOrbits, config.CycleDays).TrackOf(pass.Orbit) : pass.Orbit;

        // Rounded and without repeats, which keeps a long mission's page small.
        ScatterSeries Along(
            string title, OxyColor color, MarkerType marker, double size, Func<Decision, double?> seconds)
        {
            var points =
                from decision in decisions
                let height = seconds(decision)
                where height is not null
                select (Math.Round(Place(decision.Pass)), Math.Round(Math.Min(height.Value, widest)));
            return Dots(title, color, marker, size, points.Distinct());
        }
    }

    private static ScatterSeries Dots(
        string title, OxyColor color, MarkerType marker, double size, IEnumerable<(double X, double Y)> points)
    {
        var series = new ScatterSeries { Title = title, MarkerFill = color, MarkerType = marker, MarkerSize = size };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return series;
    }

    private static LinearAxis Counting(string title, double from, double to) =>
        new() { Title = title, Minimum = from, Maximum = to, MinimumMajorStep = 1, MinorTickSize = 0 };

    private static PlotModel NewPlot(LinearAxis x, LinearAxis y)
    {
        x.Position = AxisPosition.Bottom;
        x.AxisTitleDistance = y.AxisTitleDistance = 10;
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 20,
        };
        return new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Arial",
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            PlotAreaBorderColor = Grey,
            Padding = new OxyThickness(12),
            Axes = { x, y },
            Legends = { legend },
        };
    }

    /// <summary>
    /// Ids are made unique, because the plots share one page; the view box lets a plot shrink with it.
    /// </summary>
    private static string Svg(PlotModel plot, string id, int width, int height) =>
        SvgExporter.ExportToString(plot, width, height, isDocument: false, new BrowserText(width, height))
            .Replace("id=\"clipPath", $"id=\"{id}-", StringComparison.Ordinal)
            .Replace("#clipPath", $"#{id}-", StringComparison.Ordinal)
            .Replace("\"Arial\"", "\"Arial, Helvetica, sans-serif\"", StringComparison.Ordinal)
            .Replace("<svg ", $"<svg viewBox=\"0 0 {width} {height}\" ", StringComparison.Ordinal);

    /// <summary>
    /// The library's own measure runs about a quarter short of what browsers draw, which clips the legends.
    /// </summary>
    private sealed class BrowserText(int width, int height) : PdfRenderContext(width, height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            OxySize size = base.MeasureText(text, fontFamily, fontSize, fontWeight);
            return new OxySize(size.Width * 1.35, size.Height);
        }
    }
}
