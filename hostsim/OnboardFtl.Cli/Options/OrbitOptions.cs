namespace OnboardFtl.Cli.Options;

/// <summary>The options that say which passes there are: the orbit, its numbers and the stations.</summary>
internal sealed class OrbitOptions(Command command, bool required)
{
    private readonly Argument<string?> _orbit = command.Input(
        "ORBIT", "A TLE, an OMM as CSV, JSON, KVN or XML, or an OEM as KVN or XML.", required);
    private readonly Option<string?> _stations = command.Text(
        "--stations", "FILE",
        "A table of station, latitude, longitude, and optionally height_m, mask, min_elevation and priority.",
        required);
    private readonly Option<string?> _satellite = command.Text(
        "--satellite", "NAME", "The name, catalogue number or international id of one satellite among several.");
    private readonly Option<OrbitReference?> _reference = command.Parsed(
        "--reference", "CYCLE,ORBIT,TIME",
        "An orbit and the time of its ascending node. Default: the first orbit is cycle 1, orbit 1.", Values.Reference);
    private readonly Option<double?> _least = command.Number(
        "--min-seconds", "SECONDS", 0, PassCells.MaxPassSeconds,
        "Keep only passes that last longer than this, above 5° and the mask. Default: 0.");

    public Mission Over(Mission mission, ParseResult parsed, ReadOptions reading)
    {
        string? orbit = parsed.GetValue(_orbit) ?? mission.OrbitPath;
        string? stations = parsed.GetValue(_stations);
        if (orbit is null || (stations is null && mission.Stations.Count == 0))
        {
            string missing = orbit is null ? "an ORBIT file" : "--stations FILE";
            throw new InputException($"give {missing}, or name it in a mission file, which 'onboard-ftl init' writes");
        }

        return mission with
        {
            Sources = [.. mission.Sources, orbit, stations],
            OrbitPath = orbit,
            Satellite = parsed.GetValue(_satellite)?.Trim() ?? mission.Satellite,
            IsSatelliteAnOption = parsed.GetValue(_satellite) is not null,
            Reference = parsed.GetValue(_reference) ?? mission.Reference,
            MinSeconds = parsed.GetValue(_least) ?? mission.MinSeconds,
            Stations = stations is null ? mission.Stations : StationReader.Read(InputFile.Read(stations), reading),
            RetiredStations = stations is null ? mission.RetiredStations : [],
        };
    }
}
