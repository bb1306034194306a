using System.Xml;

namespace OnboardFtl.Ground.Passes;

/// <summary>
/// A run of states in TEME, of which the times from <see cref="FromMs"/> to <see cref="ToMs"/> may be used.
/// </summary>
internal sealed record Segment(List<StateVector> States, long FromMs, long ToMs, long? StatedStopMs)
{
    /// <summary>The frame that the file states.</summary>
    public string Frame { get; init; } = "TEME";

    /// <summary>The object's name and id.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>Otherwise it was worked out from an element set, and need not meet that of the next set.</summary>
    public bool IsFromOem => Names is not [];
}

/// <summary>Reads a CCSDS 502.0 Orbit Ephemeris Message, as KVN or XML.</summary>
internal sealed class OemReader
{
    private static readonly string[] Components = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    private readonly List<Segment> _segments = [];
    private readonly Dictionary<string, (string Value, int Line)> _metadata = [];
    private Func<StateVector, StateVector>? _toTeme;
    private TimeScale? _scale;
    private int _line;

    public static List<Segment> Read(InputFile file)
    {
        var reader = new OemReader();
        try
        {
            bool isXml = file.Lines().Select(line => line.Trim()).FirstOrDefault(line => line != "") is ['<', ..];
            (isXml ? reader.ReadXml : (Action<InputFile>)reader.ReadKvn)(file);
        }
        catch (FormatException error)
        {
            throw new InputException($"{file.Name}:{reader._line}: {error.Message}");
        }

        var segments = reader._segments.FindAll(segment => segment.States.Count > 1);
        if (segments.Count == 0)
        {
            throw new InputException($"{file.Name}: there is no segment with two or more states");
        }

        return segments;
    }

    private static double Number(string text) =>
        OrbitText.Number(text) ?? throw new FormatException($"{UserText.Quoted(text)} is not a number");

    private static Func<StateVector, StateVector>? ToTeme(string frame, long? epochMs) => frame switch
    {
        "TEME" => state => state,
        "EME2000" or "J2000" or "GCRF" or "ICRF" or "ICRF1" or "ICRF2" or "ICRF3" => Earth.FromJ2000,
        "MOD" or "TOD" => state => Earth.FromOfDate(state, isTrue: frame == "TOD", epochMs),
        ['I', 'T', 'R', 'F', ..] => Earth.FromFixed,
        _ => null,
    };

    private void ReadKvn(InputFile file)
    {
        string block = "";
        foreach (string line in file.Lines().Select(line => line.Trim()))
        {
            _line++;
            if (line.Length > CsvRows.MaxLineLength)
            {
                throw new FormatException($"the line is longer than the limit of {CsvRows.MaxLineLength} characters");
            }

            string upper = line.ToUpperInvariant();
            if (line == "" || upper.StartsWith("COMMENT", StringComparison.Ordinal))
            {
                continue;
            }

            if (block == "")
            {
                if (!upper.StartsWith("CCSDS_OEM_VERS", StringComparison.Ordinal))
                {
                    throw new FormatException("this is not an OEM: it does not start with CCSDS_OEM_VERS");
                }

                block = "HEADER";
            }
            else if (upper is "META_START" or "META_STOP" or "COVARIANCE_START" or "COVARIANCE_STOP")
            {
                if (block == "COVARIANCE_START" && upper != "COVARIANCE_STOP")
                {
                    throw new FormatException("COVARIANCE_STOP is missing");
                }

                block = upper;
                StartSegmentIf(upper == "META_STOP");
            }
            else if (block is "HEADER" or "META_START")
            {
                string[] parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
                if (parts.Length != 2)
                {
                    string nextBlock = block == "HEADER" ? "META_START" : "META_STOP";
                    throw new FormatException($"expected KEY = value, or {nextBlock}");
                }

                _metadata[parts[0].ToUpperInvariant()] = (parts[1], _line);
            }
            else if (block != "COVARIANCE_START")
            {
                string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                if (words.Length is not (7 or 10))
                {
                    throw new FormatException(
                        $"a state has a time and 6 or 9 numbers, but this line has {words.Length} items");
                }

                AddState(words[0], words[1..7]);
            }
        }
    }

    private void ReadXml(InputFile file)
    {
        using XmlReader xml = OrbitFile.OpenXml(file);
        Dictionary<string, string> state = [];
        string element = "", parent = "";
        while (xml.Read())
        {
            _line = ((IXmlLineInfo)xml).LineNumber;
            string name = xml.LocalName.ToUpperInvariant();
            if (xml.NodeType == XmlNodeType.Element)
            {
                if (xml.Depth == 0 && name is not ("OEM" or "NDM"))
                {
                    throw new FormatException($"this is not an OEM: its root is {UserText.Quoted(xml.LocalName)}");
                }

                element = name;
                parent = name is "METADATA" or "STATEVECTOR" ? name : parent;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && parent == "METADATA")
            {
                _metadata[element] = (xml.Value.Trim(), _line);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && parent == "STATEVECTOR")
            {
                state[element] = xml.Value.Trim();
            }
            else if (xml.NodeType == XmlNodeType.EndElement && name == parent)
            {
                StartSegmentIf(name == "METADATA");
                if (name == "STATEVECTOR")
                {
                    AddState(Take("EPOCH"), Array.ConvertAll(Components, Take));
                }

                parent = "";
            }
        }

        string Take(string key) =>
            state.Remove(key, out string? value) ? value : throw new FormatException($"the state has no {key}");
    }

    private void StartSegmentIf(bool metadataEnds)
    {
        if (!metadataEnds)
        {
            return;
        }

        int endLine = _line;
        Require("CENTER_NAME", "EARTH", name => name == "EARTH");
        string timeSystem = Require("TIME_SYSTEM", "UTC, GPS, TAI or TT", name => TimeScales.Named(name) is not null);
        _scale = TimeScales.Named(timeSystem);
        long? frameEpochMs = Time("REF_FRAME_EPOCH");
        string frame = Require(
            "REF_FRAME", "EME2000, GCRF, ICRF, MOD, TOD, TEME or ITRF", name => ToTeme(name, null) is not null);
        _toTeme = ToTeme(frame, frameEpochMs);
        long fromMs = Time("USEABLE_START_TIME") ?? long.MinValue;
        long toMs = Time("USEABLE_STOP_TIME") ?? long.MaxValue;
        _segments.Add(new Segment([], fromMs, toMs, Time("STOP_TIME"))
        {
            Frame = frame,
            Names = [Metadata("OBJECT_NAME") ?? "", Metadata("OBJECT_ID") ?? ""],
        });
        _metadata.Clear();
        _line = endLine;

        long? Time(string key) => Metadata(key) is { } time ? TimeReader.Parse(time, _scale) : null;

        string Require(string key, string supported, Func<string, bool> isSupported)
        {
            _line = endLine;
            string value = Metadata(key) ?? throw new FormatException($"the metadata has no {key}");
            string upper = value.ToUpperInvariant();
            if (!isSupported(upper))
            {
                throw new FormatException($"{key} is {UserText.Quoted(value)}; only {supported} can be read");
            }

            return upper;
        }
    }

    /// <summary>Also moves to the key's line, so that an error names it.</summary>
    private string? Metadata(string key)
    {
        (string? value, _line) = _metadata.TryGetValue(key, out var entry) ? entry : (null, _line);
        return value;
    }

    private void AddState(string epoch, string[] components)
    {
        double[] numbers = Array.ConvertAll(components, Number);
        var position = new Vector(numbers[0], numbers[1], numbers[2]);
        var velocity = new Vector(numbers[3], numbers[4], numbers[5]);
        var state = new StateVector(TimeReader.Parse(epoch, _scale), position, velocity);
        if (_toTeme is null)
        {
            throw new FormatException("a state comes before any metadata");
        }

        if (state.Position.Length is < 6300 or > 1_500_000)
        {
            throw new FormatException(FormattableString.Invariant(
                $"{state.Position.Length:0} km from the centre is no Earth orbit; the units must be km and km/s"));
        }

        List<StateVector> states = _segments[^1].States;
        if (states.Count > 0 && state.TimeMs < states[^1].TimeMs)
        {
            throw new FormatException($"the time {epoch} is before that of the state above");
        }

        states.Add(_toTeme(state));
    }
}
