using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// The yardstick that a user could write instead: it knows no orbits, counts each offset's misses for each station, and
/// flies the fitting pair with the least expected cost. It always learns from frame times.
/// </summary>
internal sealed class PlainLearner(LearnerConfig config) : IPilot
{
    public const string Name = "plain learner";

    private readonly Dictionary<string, (End Aos, End Los)> _stations = [];

    public FlownPair Fly(Pass pass)
    {
        if (!_stations.TryGetValue(pass.Station, out var station))
        {
            _stations[pass.Station] = station = (new End(config.AosOffsets), new End(config.LosOffsets));
        }

        OffsetPair pair = Cheapest(station.Aos, station.Los, pass.SlackMs);
        station.Aos.Learn(pass.LateMs);
        station.Los.Learn(pass.EarlyMs);
        return new FlownPair(pair);
    }

    private OffsetPair Cheapest(End aos, End los, int slackMs)
    {
        (double Cost, OffsetPair Pair) best = (double.MaxValue, default);
        for (int a = 0; a < aos.Offsets.Length; a++)
        {
            for (int l = 0; l < los.Offsets.Length; l++)
            {
                var pair = OffsetPair.FromSeconds(aos.Offsets[a], los.Offsets[l]);
                double chanceOfLoss = 1 - ((1 - aos.ChanceOfMiss(a)) * (1 - los.ChanceOfMiss(l)));
                double cost = (pair.SumMs / 1000.0) + (config.LossCostSeconds * chanceOfLoss);
                best = pair.SumMs <= slackMs && cost < best.Cost ? (cost, pair) : best;
            }
        }

        return best.Pair;
    }

    /// <summary>One end of a station's passes. It starts with half a pass of caution.</summary>
    private sealed class End(int[] offsets)
    {
        private readonly double[] _misses = [.. offsets.Select(seconds => Math.Pow(60.0 / (60 + seconds), 2) / 4)];
        private double _passes = 0.5;

        public int[] Offsets => offsets;

        public double ChanceOfMiss(int index) => _misses[index] / _passes;

        public void Learn(int? delayMs)
        {
            _passes += delayMs is null ? 0 : 1;
            for (int index = 0; index < offsets.Length; index++)
            {
                _misses[index] += 1000 * offsets[index] < delayMs ? 1 : 0;
            }
        }
    }
}
