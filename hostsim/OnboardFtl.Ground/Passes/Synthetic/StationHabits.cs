namespace OnboardFtl.Ground.Passes;

/// <summary>A made-up station with its own usual delays, spread, retries and hills. Times are in seconds.</summary>
internal sealed class StationHabits(string name, Draws draws)
{
    private const double LongestDelay = 300;

    private readonly End _start = new(draws, usual: draws.ByRatio(2, 60), longestHill: 90);
    private readonly End _stop = new(draws, usual: draws.ByRatio(1, 25), longestHill: 45);
    private readonly double _retryRate = draws.Chance(0.4) ? draws.Between(0.02, 0.25) : 0;
    private readonly double _retrySeconds = draws.Between(8, 35);

    public string Name => name;

    /// <summary>Draws the delays of one pass, whose orbit crossed the equator at a longitude.</summary>
    public (double Late, double Early) Delays(double longitude, double glitchRate)
    {
        double retry = draws.Chance(_retryRate) ? _retrySeconds : 0;
        double glitch = draws.Chance(glitchRate) ? draws.Between(20, 90) : 0;
        double late = _start.Delay(longitude) + retry + glitch;
        return (Math.Min(late, LongestDelay), Math.Min(_stop.Delay(longitude), LongestDelay));
    }

    private sealed class End(Draws draws, double usual, double longestHill)
    {
        /// <summary>The standard deviation of the delay's logarithm.</summary>
        private readonly double _spread = draws.ByRatio(0.05, 0.6);

        private readonly Hill[] _hills = [.. Enumerable.Range(0, draws.Below(4)).Select(_ =>
            new Hill(draws.Between(0, 360), draws.Between(4, 35), draws.Between(10, longestHill)))];

        public double Delay(double longitude)
        {
            double hidden = _hills.Where(hill => hill.Hides(longitude)).Max(hill => (double?)hill.Seconds) ?? 0;
            return hidden + (usual * Math.Exp(draws.Normal(0, _spread)));
        }
    }

    private sealed record Hill(double Longitude, double HalfWidth, double Seconds)
    {
        public bool Hides(double longitude) => Math.Abs(Math.IEEERemainder(longitude - Longitude, 360)) < HalfWidth;
    }
}
