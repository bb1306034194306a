namespace OnboardFtl.Ground.Flying;

/// <summary>How a start or stop command says when it is due.</summary>
internal enum CommandKind
{
    /// <summary>Single repeat cycle: a cycle, a relative orbit and a position after its ascending node.</summary>
    Single,

    /// <summary>Multi repeat cycle: a relative orbit and a position, in every cycle.</summary>
    Multi,

    /// <summary>Mission time line: UTC.</summary>
    Timeline,
}

/// <summary>Writes dumps as start and stop commands in CSV.</summary>
internal static class DumpCommands
{
    public static void WriteTimeline(TextWriter output, List<Dump> dumps)
    {
        var rows = InOrder(dumps).Select(command => Row(command, Utc.Format(command.TimeMs)));
        CsvOutput.Write(output, "command,time,station,aos_offset,los_offset", rows);
    }

    /// <summary>
    /// A command past the next ascending node belongs to the next orbit, which may be in the next cycle.
    /// </summary>
    public static void WritePositions(
        TextWriter output,
        PassLog events,
        List<Dump> dumps,
        bool everyCycle,
        int? orbitsPerCycle,
        double? orbitSeconds,
        Action<string> warn)
    {
        if (!events.HasOrbits)
        {
            throw new InputException(
                $"{events.Name} has no cycles and relative orbits, which a position counts from; use --kind timeline");
        }

        int perCycle = orbitsPerCycle ?? OrbitNumbers.DefaultPerCycle;
        int lastOrbit = events.Passes.Max(pass => pass.Orbit);
        OrbitNumbers numbers = NumbersOf(events, perCycle, orbitSeconds, warn);
        if (everyCycle)
        {
            var firstCycles = dumps.GroupBy(dump => dump.Pass.Row)
                .ToDictionary(row => row.Key, row => row.First().Pass.Cycle);
            int repeats = dumps.Count(dump => dump.Pass.Cycle != firstCycles[dump.Pass.Row]);
            dumps = dumps.FindAll(dump => dump.Pass.Cycle == firstCycles[dump.Pass.Row]);
            if (repeats > 0)
            {
                warn($"{events.Name}: {repeats} passes repeat an orbit and station; "
                    + "each gets the positions of its first cycle");
            }
        }

        string cycleColumn = everyCycle ? "" : "cycle,";
        string header = $"command,{cycleColumn}relative_orbit,seconds_after_anx,station,aos_offset,los_offset";
        CsvOutput.Write(output, header, InOrder(dumps).Select(command =>
        {
            Pass pass = command.Dump.Pass;
            int index = numbers.IndexAt(command.TimeMs, OrbitNumbers.IndexOf(pass.Cycle, pass.Orbit, perCycle));
            var (cycle, orbit) = numbers.NameOf(index);
            if (orbitsPerCycle is null && pass.Orbit == lastOrbit && orbit != lastOrbit && !numbers.IsKnown(index))
            {
                warn($"{pass.Title}: its {command.Name} is put in cycle {cycle}, orbit {orbit}, "
                    + $"taking {perCycle} orbits a cycle; if that is wrong, give --orbits-per-cycle");
            }

            decimal seconds = (command.TimeMs - numbers.NodeMs(index)) * 0.001m;
            return everyCycle ? Row(command, orbit, seconds) : Row(command, cycle, orbit, seconds);
        }));
    }

    private static IEnumerable<Command> InOrder(List<Dump> dumps) =>
        dumps.SelectMany(dump => (Command[])[new("start", dump.StartMs, dump), new("stop", dump.StopMs, dump)])
            .OrderBy(command => command.TimeMs);

    private static object?[] Row(Command command, params object[] when) =>
        [command.Name, .. when, command.Dump.Pass.Station, command.Dump.Pair.AosSeconds, command.Dump.Pair.LosSeconds];

    private static string? ProblemWithNode(Pass pass, int perCycle)
    {
        if (pass.AnxMs is not { } nodeMs)
        {
            return "has no anx, which a position counts from; add the column, or use --kind timeline";
        }

        if (pass.Orbit < 1 || pass.Orbit > perCycle)
        {
            return $"is not among orbits 1 to {perCycle}; give --orbits-per-cycle";
        }

        return Math.Abs(pass.AosMs - nodeMs) > 2 * Utc.DayMs ? $"is days from its anx, {Utc.Format(nodeMs)}" : null;
    }

    private static OrbitNumbers NumbersOf(PassLog events, int perCycle, double? orbitSeconds, Action<string> warn)
    {
        SortedList<int, long> nodesMs = [];
        foreach (Pass pass in events.Passes)
        {
            if (ProblemWithNode(pass, perCycle) is { } problem)
            {
                throw new InputException($"{events.Name}:{pass.Line}: {pass.Title} {problem}");
            }

            nodesMs.TryAdd(OrbitNumbers.IndexOf(pass.Cycle, pass.Orbit, perCycle), pass.AnxMs!.Value);
        }

        // The median is not upset by a cycle that is shorter than the user said.
        double[] periodsMs = [.. nodesMs
            .Zip(nodesMs.Skip(1), (one, next) => (next.Value - one.Value) / (double)(next.Key - one.Key))
            .Order()];
        if (periodsMs is [< 60_000, ..])
        {
            throw new InputException($"{events.Name}: the anx times do not fit cycles of {perCycle} orbits; "
                + "check them, or give --orbits-per-cycle");
        }

        if (orbitSeconds is null && periodsMs is [])
        {
            warn($"{events.Name}: one orbit does not tell the period, so Sentinel-6's is taken; give --orbit-seconds");
        }

        double periodMs = (orbitSeconds * 1000)
            ?? (periodsMs is [] ? RepeatCycle.Sentinel6OrbitMs : periodsMs[periodsMs.Length / 2]);
        if (periodsMs.Any(each => Math.Abs(each - periodMs) > 0.05 * periodMs))
        {
            warn($"{events.Name}: the anx times are not evenly spaced with {perCycle} orbits a cycle; "
                + "check --orbits-per-cycle");
        }

        return new OrbitNumbers(nodesMs, periodMs, perCycle);
    }

    private sealed record Command(string Name, long TimeMs, Dump Dump);
}
