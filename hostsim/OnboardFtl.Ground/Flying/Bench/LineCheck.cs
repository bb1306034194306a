using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>
/// Flies two short passes on the board's own running clock, to check its lock, dump and reset lines. It leaves a row in
/// the table.
/// </summary>
internal sealed class LineCheck(BoardClient board, BenchLines lines)
{
    /// <summary>Room for the board's tick, a USB adapter's latency and the time that SetTime takes.</summary>
    private const int ToleranceMs = 150;
    private const string Group = "lines";

    /// <summary>Times count from 1970, so that no real pass is near. Pinned at 1,1 it dumps from 2 s to 4 s.</summary>
    private static readonly Pass TestPass = new(0, 0, "TEST", 1000, 5000) { FirstFrameMs = 1500, LastFrameMs = 4500 };

    private long _zeroMs;

    private long NowMs => board.Port.NowMs - _zeroMs;

    public List<BenchCheck> Run()
    {
        board.Do(Packets.ForRow(PinRow.Id, TestPass.Orbit, TestPass.StationCode)
            .With(PinRow.AosSeconds, 1)
            .With(PinRow.LosSeconds, 1));
        return [.. TimeAPass(), .. ResetInMidPass()];
    }

    private static BenchCheck Timed(string what, long? seenMs, long dueMs)
    {
        if (seenMs is not { } ms)
        {
            return new(Group, what, "it never happened; check the wire");
        }

        string? failure = Math.Abs(ms - dueMs) <= ToleranceMs ? null : $"it is off by more than {ToleranceMs} ms";
        return new(Group, $"{what} ({ms - dueMs:+0;-0} ms)", failure);
    }

    private List<BenchCheck> TimeAPass()
    {
        Start();
        long? roseMs = null, fellMs = null;
        while (NowMs < TestPass.LosMs + ToleranceMs)
        {
            lines.SetLock(NowMs >= TestPass.FirstFrameMs && NowMs < TestPass.LastFrameMs);
            board.Listen(1);
            bool raised = lines.DumpIsRaised;
            roseMs ??= raised ? NowMs : null;
            fellMs ??= roseMs is not null && !raised ? NowMs : null;
        }

        Packet report = board.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);
        bool isMeasured = report.Get(PassReport.State) == (int)PassState.Measured;
        long? lateMs = isMeasured ? report.Get(PassReport.LateMs) : null;
        long? earlyMs = isMeasured ? report.Get(PassReport.EarlyMs) : null;
        return
        [
            Timed("the dump line rises at AOS + a", roseMs, TestPass.AosMs + 1000),
            Timed("the dump line falls at LOS - l", fellMs, TestPass.LosMs - 1000),
            Timed("the board sees the lock come", lateMs, TestPass.LateMs!.Value),
            Timed("the board sees the lock go", earlyMs, TestPass.EarlyMs!.Value),
        ];
    }

    private List<BenchCheck> ResetInMidPass()
    {
        bool hasStorage = board.Housekeeping().Storage() == StorageState.Ok;
        Start();
        WaitUntil(2500);
        bool wasRaised = lines.DumpIsRaised;
        lines.HoldInReset(true);
        WaitUntil(2700);
        bool fell = wasRaised && !lines.DumpIsRaised;
        lines.HoldInReset(false);

        Packet state = board.Housekeeping();
        bool restarted = state.ClockState() == ClockState.Unset;
        bool dropped = fell && state.Get(Housekeeping.DumpLine) == 0;
        List<BenchCheck> checks =
        [
            new(Group, "a reset restarts the board", restarted ? null : "its clock ran on; check the wire to EN"),
            new(Group, "a reset drops the dump line", dropped ? null : "it did not fall; check its pull-down resistor"),
        ];
        if (hasStorage)
        {
            bool kept = (state.Get(Housekeeping.RowsUsed), state.Get(Housekeeping.PlannedPasses)) == (1, 1);
            checks.Add(new(Group, "table and plan survive a reset", kept ? null : "they are gone; check the FRAM"));
        }

        return checks;
    }

    private void Start()
    {
        long sentMs = board.Port.NowMs;
        board.Do(Packets.Command(SetTime.Id));
        _zeroMs = (sentMs + board.Port.NowMs) / 2;
        board.Do(Packets.Plan(TestPass));
    }

    private void WaitUntil(long ms)
    {
        while (NowMs < ms)
        {
            board.Listen((int)(ms - NowMs));
        }
    }
}
