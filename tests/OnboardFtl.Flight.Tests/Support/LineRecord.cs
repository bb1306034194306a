namespace OnboardFtl.Flight.Tests;

/// <summary>Every edge of the dump line, so that no test can miss a blink between two looks.</summary>
internal sealed class LineRecord
{
    private string _edges = "";

    public bool IsHigh { get; private set; }

    public long LastEdgeMs { get; private set; }

    public static string Edge(bool isRise, long ms) => (isRise ? " +" : " -") + ms;

    public void Write(bool isHigh, long ms)
    {
        if (isHigh != IsHigh)
        {
            _edges += Edge(isHigh, ms);
            IsHigh = isHigh;
            LastEdgeMs = ms;
        }
    }

    /// <summary>The edges since the last call, such as "+30000 -110000" for a rise and a fall.</summary>
    public string Take()
    {
        string edges = _edges.Trim();
        _edges = "";
        return edges;
    }
}
