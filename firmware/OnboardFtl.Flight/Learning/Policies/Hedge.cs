namespace OnboardFtl.Flight;

/// <summary>
/// Blends two views of one end of the open row's pass: its <see cref="Forecast"/>, and the station's counters.
/// Whichever has been right more often at this station weighs more. Chances are out of <see cref="Numbers.Certain"/>.
/// </summary>
internal sealed class Hedge(Forecast forecast, StationCounters counters)
{
    /// <summary>The score at which the forecast has all the weight.</summary>
    public const int WholeLead = Certain / 2;

    private const int Certain = Numbers.Certain;

    /// <summary>A score loses this part of itself with each pass.</summary>
    private const int Fading = 256;

    /// <summary>Being ahead by a squared error of 1 earns this part of the whole weight.</summary>
    private const int ErrorsInTheWholeWeight = 25;

    /// <summary>To be surprised by a miss loses a dump, so that error counts this many times.</summary>
    private const int WeightOfAMiss = 2;

    /// <summary>A row's own delays are usually worth more than its station's, so they start ahead.</summary>
    private const int HeadStartOfARow = Certain / 6;

    /// <summary>So that even a delay of 0 is expected with some doubt.</summary>
    private const int LeastDoubtTenths = 20;

    public readonly Forecast Forecast = forecast;

    /// <summary>Each offset's chance of a miss, once it has been weighed. It takes the forecast's place.</summary>
    public readonly int[] Chances = forecast.Chances;

    public void Weigh()
    {
        int[] counted = counters.ChancesAt(Forecast.IsAos);
        Forecast.FillInChances();
        bool rowHasDelay = Forecast.RowHasDelay;
        int lead = counters.Score(Forecast.IsAos, rowHasDelay) + (rowHasDelay ? HeadStartOfARow : 0);
        int weight = Forecast.KnowsStation ? Numbers.Clamp((Certain / 2) + lead, 0, Certain) : 0;

        // At most axis turns.
        for (int i = 0; i < Chances.Length; i++)
        {
            Chances[i] = counted[i] + ((Softened(i) - counted[i]) * weight / Certain);
        }
    }

    /// <summary>
    /// After weighing: the chance of an offset that need not be on the grid, by the next one below it.
    /// </summary>
    public int ChanceOf(int seconds)
    {
        int index = OffsetGrid.CountBelow(Forecast.Offsets, seconds + 1) - 1;
        return index < 0 ? Certain : Chances[index];
    }

    /// <summary>Scores both views on a delay and counts it. The forecast must not have learned it yet.</summary>
    public void Learn(int delayTenths)
    {
        if (delayTenths == OrbitRow.Unset)
        {
            return;
        }

        if (Forecast.KnowsStation)
        {
            int score = counters.Score(Forecast.IsAos, Forecast.RowHasDelay);
            int gain = LeadOfForecast(delayTenths) / ErrorsInTheWholeWeight;
            counters.SetScore(Forecast.IsAos, Forecast.RowHasDelay, score - (score / Fading) + gain);
        }

        counters.Count(Forecast.IsAos, delayTenths);
    }

    /// <summary>
    /// By how much the forecast's squared error, summed over the offsets, is below that of the counters.
    /// </summary>
    private int LeadOfForecast(int delayTenths)
    {
        int[] counted = counters.ChancesAt(Forecast.IsAos);
        Forecast.FillInChances();
        int lead = 0;

        // At most axis turns.
        for (int i = 0; i < Chances.Length; i++)
        {
            bool isMiss = Forecast.Offsets[i] * 10 < delayTenths;
            int truth = isMiss ? Certain : 0;
            int countersError = counted[i] - truth;
            int forecastError = Softened(i) - truth;
            int difference = ((countersError * countersError) - (forecastError * forecastError)) / Certain;
            lead += isMiss ? WeightOfAMiss * difference : difference;
        }

        return lead;
    }

    /// <summary>
    /// The forecast takes any offset below its expected delay for certain to miss. Here one that is just below works
    /// half the time, and one that is far below seldom.
    /// </summary>
    private int Softened(int index)
    {
        int shortTenths = Forecast.ExpectedTenths - (Forecast.Offsets[index] * 10);
        if (shortTenths <= 0)
        {
            return Forecast.Chances[index];
        }

        int doubtTenths = LeastDoubtTenths + Forecast.ExpectedTenths;
        int nearness = Certain * doubtTenths / (doubtTenths + shortTenths);
        return Certain - (nearness * nearness / (2 * Certain));
    }
}
