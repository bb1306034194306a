namespace OnboardFtl.Cli.Options;

/// <summary>The options that describe a synthetic mission.</summary>
internal sealed class ScenarioOptions(Command command)
{
    private readonly Option<Scenario?> _scenario = command.Choice<Scenario>(
        "--scenario", "The defaults for the options below; mixed draws the whole mission by chance. Default: nominal.");
    private readonly Option<int?> _cycles = command.Whole("--cycles", 1, 3000, "Cycles of 127 passes, or for tracks of 10 days. Nominal: 6.");
    private readonly Option<double?> _lockDelay = command.Number("--lock-delay", "SECONDS", -300, 300, "The mean delay from AOS to lock. Nominal: 7.5.");
    private readonly Option<double?> _jitter = command.Number("--jitter", "SECONDS", 0, 60, "The standard deviation of both frame times. Nominal: 1.5.");
    private readonly Option<double?> _tail = command.Number("--tail", "SIGMA", 0, 3, "Make delays log-normal, with this deviation of their logarithm. Nominal: 0.");
    private readonly Option<double?> _retries = command.Number("--retries", "CHANCE", 0, 1, "The chance that a pass locks 15 s later. Nominal: 0.");
    private readonly Option<int?> _obstructed = command.Whole("--obstructed", 0, 127, "Orbits with an obstruction at one end of the pass, or for tracks obstacles. Nominal: 11.");
    private readonly Option<double?> _drift = command.Number("--drift", "CHANCE", 0, 1, "The chance per cycle that an obstruction moves to another orbit. Nominal: 0.");
    private readonly Option<double?> _fault = command.Number("--station-fault", "SECONDS", 0, 300, "How much later one station locks from part-way on. Nominal: 0.");
    private readonly Option<double?> _glitches = command.Number("--glitches", "CHANCE", 0, 1, "The chance that a pass has a one-off delay. Nominal: 0.006.");
    private readonly Option<double?> _unrecorded = command.Number("--unrecorded", "CHANCE", 0, 1, "The chance that a pass has no frame times. Nominal: 0.06.");
    private readonly Option<double?> _slack = command.Number("--slack", "SECONDS", 0, 1000, "Pass length less dump time, give or take 10 s. Nominal: 130 to 320.");

    public MissionModel Read(ParseResult parsed)
    {
        var preset = MissionModel.For(parsed.GetValue(_scenario) ?? Scenario.Nominal);
        Option[] habits = [_lockDelay, _jitter, _tail, _retries, _obstructed, _drift, _fault];
        if (preset.IsMixed && Array.Find(habits, habit => parsed.GetResult(habit) is not null) is { } drawn)
        {
            throw new InputException($"--scenario mixed draws each station's habits, so it takes no {drawn.Name}");
        }

        return preset with
        {
            Cycles = parsed.GetValue(_cycles) ?? preset.Cycles,
            LockDelay = parsed.GetValue(_lockDelay) ?? preset.LockDelay,
            Jitter = parsed.GetValue(_jitter) ?? preset.Jitter,
            Tail = parsed.GetValue(_tail) ?? preset.Tail,
            RetryRate = parsed.GetValue(_retries) ?? preset.RetryRate,
            ObstructedOrbits = parsed.GetValue(_obstructed) ?? preset.ObstructedOrbits,
            DriftRate = parsed.GetValue(_drift) ?? preset.DriftRate,
            StationFault = parsed.GetValue(_fault) ?? preset.StationFault,
            GlitchRate = parsed.GetValue(_glitches) ?? preset.GlitchRate,
            UnrecordedRate = parsed.GetValue(_unrecorded) ?? preset.UnrecordedRate,
            Slack = parsed.GetValue(_slack) ?? preset.Slack,
        };
    }
}
