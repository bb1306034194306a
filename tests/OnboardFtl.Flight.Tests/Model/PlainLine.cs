namespace OnboardFtl.Flight.Tests;

/// <summary>How the dump line should move in one pass.</summary>
internal sealed class PlainLine(long aosMs, long losMs)
{
    private long _riseMs = long.MaxValue;
    private long _fallMs = long.MaxValue;
    private string _blinks = "";

    public long AosMs { get; private set; } = aosMs;

    public long LosMs { get; private set; } = losMs;

    public string Edges => (LineRecord.Edge(true, _riseMs) + _blinks + LineRecord.Edge(false, _fallMs)).Trim();

    public void Choose(int aosSeconds, int losSeconds)
    {
        _riseMs = AosMs + (aosSeconds * 1000);
        _fallMs = LosMs - (losSeconds * 1000);
    }

    /// <summary>Only edges that are still to come move, and none into the past.</summary>
    public void Shift(long nowMs, int laterMs)
    {
        AosMs += laterMs;
        LosMs += laterMs;
        _riseMs = nowMs < _riseMs ? Numbers.Later(_riseMs + laterMs, nowMs) : _riseMs;
        _fallMs = nowMs < _fallMs ? Numbers.Later(_fallMs + laterMs, nowMs) : _fallMs;
    }

    /// <summary>A reset drops the line until the time is set, which takes the ground no time here.</summary>
    public void Reset(long nowMs)
    {
        if (nowMs >= _riseMs && nowMs < _fallMs)
        {
            _blinks += LineRecord.Edge(false, nowMs) + LineRecord.Edge(true, nowMs);
        }
    }

    /// <summary>The next time at which a tick tells a right edge from a wrong one: just before it, or on it.</summary>
    public long NextTickMs(long nowMs)
    {
        long edgeMs = nowMs < _riseMs ? _riseMs : nowMs < _fallMs ? _fallMs : long.MaxValue;
        return nowMs < edgeMs - 1 ? edgeMs - 1 : edgeMs;
    }
}
