namespace OnboardFtl.Ground.Flying;

/// <summary>
/// When the data arrived, if a dump that is lost or finds no lock is repeated on the next good pass. On its own pass it
/// is near real time (NRT), less than a day later short time critical (STC), and otherwise non time critical (NTC).
/// </summary>
internal sealed record Timeliness(int Nrt, int Stc, double? StcMeanHours, int Ntc, double? NtcMeanDays, int Undelivered)
{
    public double OnTimePercent => 100.0 * Nrt / (Nrt + Stc + Ntc + Undelivered);

    public static Timeliness Of(IReadOnlyList<Decision> decisions, Func<Decision, bool> isLost)
    {
        List<long> waitingSinceMs = [];
        List<double> hours = [], days = [];
        foreach (Decision decision in decisions)
        {
            if (isLost(decision) || decision.Pass.HasNoLock)
            {
                waitingSinceMs.Add(decision.Pass.AosMs);
                continue;
            }

            foreach (long sinceMs in waitingSinceMs)
            {
                double delayDays = (decision.Pass.AosMs - sinceMs) / (double)Utc.DayMs;
                (delayDays < 1 ? hours : days).Add(delayDays < 1 ? delayDays * 24 : delayDays);
            }

            waitingSinceMs.Clear();
        }

        int onTime = decisions.Count - hours.Count - days.Count - waitingSinceMs.Count;
        return new Timeliness(onTime, hours.Count, Mean(hours), days.Count, Mean(days), waitingSinceMs.Count);
    }

    private static double? Mean(List<double> values) => values.Count == 0 ? null : values.Average();
}
