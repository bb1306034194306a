using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>The <see cref="PastPass"/> and <see cref="PastEvent"/> reports that a board keeps, oldest first.</summary>
internal sealed record BoardHistory(List<Packet> Passes, List<Packet> Events)
{
    /// <summary>
    /// If not, the lock line may simply not be wired, and a pass without lock says nothing of its station.
    /// </summary>
    public bool HasSeenLock { get; } =
        Passes.Exists(report => (PassState)report.Get(PastPass.State) is PassState.Measured or PassState.DropOut);

    public static BoardHistory Read(BoardClient board) => new(
        ReadAll(board, ReadPassHistory.Id, PastPass.Id, PastPass.Number),
        ReadAll(board, ReadEventHistory.Id, PastEvent.Id, PastEvent.Number));

    public static Pass PassOf(Packet report)
    {
        long aosMs = report.GetTime(PastPass.Aos);
        long losMs = aosMs + report.Get(PastPass.LengthMs);
        var state = (PassState)report.Get(PastPass.State);
        string station = StationCode.Describe(report.Get(PastPass.Station));
        return new Pass(report.Get(PastPass.Cycle), report.Get(PastPass.Orbit), station, aosMs, losMs)
        {
            DumpMs = report.Get(PastPass.DumpMs),
            HasNoLock = state == PassState.NoLock,
            FirstFrameMs = state == PassState.Measured ? aosMs + report.Get(PastPass.LateMs) : null,
            LastFrameMs = state == PassState.Measured ? losMs - report.Get(PastPass.EarlyMs) : null,
            Flown = state == PassState.Missed
                ? null
                : OffsetPair.FromSeconds(report.Get(PastPass.AosSeconds), report.Get(PastPass.LosSeconds)),
        };
    }

    /// <summary>
    /// The passes that were flown. One that was flown again, after a wrong time, counts as its latest flight.
    /// </summary>
    public List<Pass> Flown() =>
        [.. Passes.Select(PassOf).Where(pass => pass.Flown is not null).Reverse()
            .DistinctBy(pass => (pass.Cycle, pass.Row, pass.AosMs)).OrderBy(pass => pass.AosMs)];

    /// <summary>
    /// A pass log, with the lock line's times as frame times. A track is written as its middle longitude.
    /// </summary>
    public void WriteLog(TextWriter output, RowNames names) => CsvOutput.Write(
        output,
        (names.Tracks == 0 ? "cycle,relative_orbit" : "anx_longitude")
            + ",station,aos,los,first_frame,last_frame,locked,dump_seconds,flown_aos_offset,flown_los_offset",
        Flown().Select(pass => (object?[])
        [
            .. names.Tracks == 0
                ? [pass.Cycle, pass.Orbit]
                : new object[] { Tracks.LongitudeOf(pass.Orbit, names.Tracks) },
            names.Stations.Of(pass.StationCode),
            Utc.Format(pass.AosMs),
            Utc.Format(pass.LosMs),
            Utc.Format(pass.FirstFrameMs),
            Utc.Format(pass.LastFrameMs),
            pass.HasNoLock && HasSeenLock ? 0 : pass.IsRecorded ? 1 : null,
            pass.DumpMs / 1000.0,
            pass.Flown?.AosSeconds,
            pass.Flown?.LosSeconds,
        ]));

    private static List<Packet> ReadAll(BoardClient board, int commandId, int reportId, int numberField)
    {
        List<Packet> reports = [];
        for (int number = int.MaxValue; number >= 0;)
        {
            Packet command = Packets.Command(commandId).With(HistoryCommand.Number, number);
            Reply reply = board.Send(command, reportId);
            if (reply.Status == Status.NoSuchEntry)
            {
                break;
            }

            if (reply.Status != Status.Ok)
            {
                throw board.Refusal(command, reply.Status);
            }

            reports.Insert(0, reply.Last(reportId)!);
            number = Math.Min(number, reports[0].Get(numberField)) - 1;
        }

        return reports;
    }
}
