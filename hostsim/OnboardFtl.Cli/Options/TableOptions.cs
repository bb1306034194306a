using System.Text;

namespace OnboardFtl.Cli.Options;

/// <summary>The options of every command that reads tables.</summary>
/// <param name="arePasses">Whether they are tables of passes, which have satellites and orbits.</param>
internal sealed class TableOptions(Command command, bool arePasses)
{
    private readonly Option<string[]> _columns =
        command.Repeated("--column", "FIELD=HEADER", $"Read a column as this field, or with {ColumnMappings.Ignore}=HEADER not at all.");
    private readonly Option<string?>? _satellite =
        arePasses ? command.Text("--satellite", "NAME", "The satellite to read, in a table that has several.") : null;
    private readonly Option<AbsoluteOrbit?>? _reference = arePasses
        ? command.Parsed(
            "--orbit-reference", "ABSOLUTE,CYCLE,ORBIT", "The cycle and relative orbit of one absolute orbit, by which all are converted.", ParseReference)
        : null;

    private readonly Option<int?>? _perCycle = arePasses ? command.OrbitsPerCycleOption() : null;
    private readonly Option<DateOrder?> _dateOrder =
        command.Choice<DateOrder>("--date-order", "Whether 03/04/2021 is day first or month first, where the file does not settle it.");
    private readonly Option<Encoding?> _encoding =
        command.Parsed<Encoding?>("--encoding", "NAME", "The encoding of a table that is not UTF-8 or UTF-16. Default: windows-1252.", InputFile.EncodingNamed);
    private readonly Option<bool> _skipBadRows = command.Flag("--skip-bad-rows", "Go on past rows that cannot be read, and count them.");

    public int? OrbitsPerCycle(ParseResult parsed) => _perCycle is null ? null : parsed.GetValue(_perCycle);

    /// <summary>Call <see cref="ReadOptions.Finish"/> on the result once all tables are read.</summary>
    public ReadOptions Read(ParseResult parsed, Mission mission) => new()
    {
        Mappings = new ColumnMappings(Array.ConvertAll(parsed.GetValue(_columns) ?? [], ParseMapping)),
        Satellite = _satellite is null ? null : parsed.GetValue(_satellite)?.Trim() ?? mission.Satellite,
        IsSatelliteImplied = _satellite is null || parsed.GetValue(_satellite) is null,
        OrbitReference = Reference(parsed, OrbitsPerCycle(parsed) ?? mission.Cycle?.Orbits),
        DateOrder = parsed.GetValue(_dateOrder),
        Encoding = parsed.GetValue(_encoding),
        SkipBadRows = parsed.GetValue(_skipBadRows),
        Warn = mission.Warn,
    };

    private static (string Field, string Header) ParseMapping(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] field, [_, ..] header]
            ? (field.ToLowerInvariant().Replace('-', '_'), header)
            : throw new InputException($"--column: {UserText.Quoted(text)} is not a field and a header, such as aos=Rise");

    private static AbsoluteOrbit ParseReference(string text) => text.Split(',') is [var absolute, var cycle, var orbit]
        ? new AbsoluteOrbit(Values.Whole(absolute, 0, 100_000_000), Values.Whole(cycle, 0, Learner.MaxNumber), Values.Whole(orbit, 1, Learner.MaxNumber))
        : throw new FormatException($"{UserText.Quoted(text)} is not an absolute orbit, its cycle and its relative orbit, such as 20128,1,1");

    private AbsoluteOrbit? Reference(ParseResult parsed, int? knownPerCycle)
    {
        if (_reference is null || parsed.GetValue(_reference) is not { } reference)
        {
            return null;
        }

        int perCycle = knownPerCycle ?? OrbitNumbers.DefaultPerCycle;
        return reference.Orbit <= perCycle
            ? reference with { PerCycle = knownPerCycle }
            : throw new InputException($"--orbit-reference: a cycle has only {perCycle} orbits; give --orbits-per-cycle");
    }
}
