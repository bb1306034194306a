using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

/// <summary>The options of a Simple Schedule.</summary>
internal sealed class XmlScheduleOptions(Command command)
{
    private const string EveryStation = "";

    private readonly Option<TrackSpan?> _track = command.Choice<TrackSpan>(
        "--track", "XML: whether a track, the antenna's time, is the whole pass or only the dump. Default: dump.");
    private readonly Option<string[]> _apertures = command.Repeated(
        "--aperture", "[STATION=]NAME", "XML: the antenna of one station, or of all. Default: the column aperture, or the station.");
    private readonly Option<string?> _spacecraft = command.Text("--spacecraft", "NAME", "XML: the user of each package. Default: --satellite, or UNKNOWN.");
    private readonly Option<string?> _organization = command.Text("--organization", "NAME", "XML: the originating organization. Default: OnboardFtl.");
    private readonly Option<string?> _band = command.Parsed("--band", "BAND", "XML: the frequency band, such as X-NE. Default: N/A.", text =>
        SimpleSchedule.Bands.Contains(text)
            ? text
            : throw new FormatException($"{UserText.Quoted(text)} is not one of {string.Join(", ", SimpleSchedule.Bands)}"));

    public Option[] All => [_track, _apertures, _spacecraft, _organization, _band];

    public bool NamesTrackOrAperture(ParseResult parsed) => parsed.GetValue(_track) is not null || parsed.GetValue(_apertures) is [_, ..];

    public SimpleSchedule Read(ParseResult parsed, PassLog events, ReadOptions reading)
    {
        Dictionary<string, string> apertures = Apertures(parsed, events);
        if (parsed.GetValue(_track) is null)
        {
            reading.Warn("each track is only the dump, and a station that starts its antenna then would cancel the learned margin; "
                + "give --track pass to book the whole pass, or --track dump to keep this");
        }

        return new SimpleSchedule(
            parsed.GetValue(_organization) ?? "OnboardFtl",
            parsed.GetValue(_spacecraft) ?? reading.Satellite,
            parsed.GetValue(_band) ?? "N/A",
            Utc.FromDateTime(DateTime.UtcNow),
            parsed.GetValue(_track) ?? TrackSpan.Dump,
            pass => apertures.GetValueOrDefault(pass.Station) ?? apertures.GetValueOrDefault(EveryStation) ?? (pass.Aperture == "" ? null : pass.Aperture));
    }

    private Dictionary<string, string> Apertures(ParseResult parsed, PassLog events)
    {
        Dictionary<string, string> apertures = [];
        foreach (string given in parsed.GetValue(_apertures) ?? [])
        {
            int split = given.LastIndexOf('=');
            string? station = split < 0 ? EveryStation : events.Rows.Select(row => row.Station).Intersect(Spellings.Of(given[..split])).FirstOrDefault();
            string? problem = station is null ? $"{events.Name} has no such station" : split == given.Length - 1 ? "the name is empty" : null;
            apertures[problem is null ? station! : throw new InputException($"--aperture {UserText.Quoted(given)}: {problem}")] = given[(split + 1)..];
        }

        return apertures;
    }
}
