using System.Diagnostics;

namespace OnboardFtl.Ground.Boards;

/// <summary>What became of a command, and the telemetry that came with it.</summary>
internal sealed record Reply(Status Status, List<Packet> Reports, bool WasRepeated)
{
    /// <summary>Without storage every change ends as NotStored, which is no failure of the command.</summary>
    public bool IsDone => Status is Status.Ok or Status.NotStored;

    /// <summary>
    /// The status of a signal. One that is known only because its first answer was lost has been learned all the same.
    /// </summary>
    public Status SignalStatus => WasRepeated && Status == Status.AlreadyLearned ? Status.Ok : Status;

    public Packet? Last(int id) => Reports.FindLast(report => report.Id() == id);
}

/// <summary>Sends one command at a time, and again until it is answered. Every command is safe to repeat.</summary>
internal sealed class BoardClient(IBoardPort port, int apid = 1)
{
    /// <summary>An ESP32 takes 5 to 15 s to start.</summary>
    public const int DefaultPatienceSeconds = 20;

    private const int AckFlags = HeaderBits.AckAcceptanceAndCompletion | HeaderBits.AckProgress;
    private const int RetryAfterMs = 1000;
    private const int MostTries = 4000;

    /// <summary>
    /// An accepted command that works through every record takes seconds on FRAM, and about a minute on flash.
    /// </summary>
    private const int LongCommandMs = 180_000;

    private readonly TelemetryReader _reader = new();
    private readonly byte[] _buffer = new byte[1024];
    private bool _hasHeard;

    /// <summary>What has come since the last whole packet.</summary>
    private long _strayBytes;

    public IBoardPort Port => port;

    /// <summary>How long a board may stay silent, for instance while it starts.</summary>
    public int PatienceMs { get; init; } = DefaultPatienceSeconds * 1000;

    /// <summary>
    /// The next sequence count. On a real port it starts anywhere, so that answers to an earlier run match nothing.
    /// </summary>
    public int SequenceCount { get; set; }

    public int SourceId { get; set; }

    /// <summary>Sees every packet that the board sends.</summary>
    public Action<Packet>? Listener { get; set; }

    /// <summary>If set, gathers the round-trip time of each command that needed no retry.</summary>
    public List<double>? RoundTripsMs { get; set; }

    public int Retries { get; private set; }

    /// <summary>Sends a command that has to succeed.</summary>
    public Reply Do(Packet command)
    {
        Reply reply = Send(command);
        return reply.IsDone ? reply : throw Refusal(command, reply.Status);
    }

    /// <summary>Sends a command that has to succeed, and returns the report that it asks for.</summary>
    public Packet Ask(Packet command, int reportId)
    {
        Reply reply = Send(command, reportId);
        return reply.IsDone ? reply.Last(reportId)! : throw Refusal(command, reply.Status);
    }

    public Packet Housekeeping() => Ask(Packets.Command(RequestHousekeeping.Id), Flight.Housekeeping.Id);

    /// <summary>Null from a board of the first release.</summary>
    public Packet? Health() => Send(Packets.Command(RequestHealth.Id), HealthReport.Id).Last(HealthReport.Id);

    public UploadState Upload() => (UploadState)(Health()?.Get(HealthReport.Upload) ?? 0);

    /// <summary>Sends the settings of a configuration. False if they are not all stored.</summary>
    public bool Configure(LearnerConfig wanted, LearnerConfig present) =>
        Packets.Changes(wanted, present).Select(Do).ToList().TrueForAll(reply => reply.Status == Status.Ok);

    public InputException Refusal(Packet command, Status status)
    {
        string name = PacketDictionary.NameOf(command.Id());
        return new($"{port.Name}: the board refused {name} with {status}: {PacketDictionary.Describe(status)}");
    }

    /// <param name="reportId">A report without which a success does not count, or 0.</param>
    public Reply Send(Packet command, int reportId = 0)
    {
        bool isLong = command.IsLong();
        long startMs = port.NowMs, sentMs = startMs;
        for (List<int> requests = []; ; Retries++)
        {
            if (command.Id() == SetTime.Id && requests.Count > 0)
            {
                command.SetTime(SetTime.Now, command.GetTime(SetTime.Now) + (port.NowMs - sentMs));
            }

            sentMs = port.NowMs;
            long sentAt = Stopwatch.GetTimestamp();
            port.Write(command.With(Telecommand.SourceId, SourceId).ToFrame(apid, SequenceCount++, AckFlags));
            requests.Add(command.Get(SpacePacket.RequestId));
            Reply? reply = Await(requests, isLong);
            if (reply is not null && (reportId == 0 || !reply.IsDone || reply.Last(reportId) is not null))
            {
                RoundTripsMs?.AddRange(reply.WasRepeated ? [] : [Stopwatch.GetElapsedTime(sentAt).TotalMilliseconds]);
                return reply;
            }

            // A long command gets a second try even after its long wait, in case only its completion was lost.
            long waitedMs = port.NowMs - startMs;
            if ((waitedMs >= PatienceMs && requests.Count > (isLong ? 1 : 0)) || requests.Count > MostTries)
            {
                throw new InputException($"{port.Name}: {WhyUnanswered(command, waitedMs / 1000)}");
            }
        }
    }

    /// <summary>Takes in the telemetry that comes within a wait.</summary>
    public List<Packet> Listen(int waitMs)
    {
        int count = port.Read(_buffer, waitMs);
        List<Packet> reports = _reader.Take(_buffer, count);
        _strayBytes = reports.Count > 0 ? 0 : _strayBytes + count;
        foreach (Packet report in reports)
        {
            int theirs = report.Get(SpacePacket.PacketId) & HeaderBits.ApidMask;
            if (theirs != apid)
            {
                throw new InputException($"{port.Name}: the board has APID {theirs}, not {apid}; add --apid {theirs}");
            }

            _hasHeard = true;
            Listener?.Invoke(report);
        }

        return reports;
    }

    private string WhyUnanswered(Packet command, long seconds) => (_strayBytes, _hasHeard) switch
    {
        ( > 0, false) => $"{_strayBytes} bytes came in {seconds} s but made no telemetry packet; "
            + "check that this is the board's link port "
            + "and not its debugger's, that it runs at 115200 8N1, and that TX is not looped back to RX",
        (_, true) => $"the board has not answered {PacketDictionary.NameOf(command.Id())} for {seconds} s; "
            + "check its power and cable",
        _ => $"no answer from a board in {seconds} s; check that it is powered and has started, "
            + "that TX and RX are crossed, and that this is its link port, or raise --timeout",
    };

    private Reply? Await(List<int> requests, bool isLong)
    {
        List<Packet> reports = [];
        for (long deadlineMs = port.NowMs + RetryAfterMs; port.NowMs < deadlineMs;)
        {
            foreach (Packet report in Listen((int)(deadlineMs - port.NowMs)))
            {
                int id = report.Id();
                bool isVerification = id is Accepted.Id or NotAccepted.Id or Completed.Id or NotCompleted.Id;
                var failure = (Status)report.Get(FailedVerification.Failure);
                if (report.IsStart())
                {
                    // Whatever the board was doing, it will not complete it.
                    deadlineMs = Math.Min(deadlineMs, port.NowMs + RetryAfterMs);
                }

                if (!isVerification)
                {
                    reports.Add(report);
                }
                else if (!requests.Contains(report.Get(Verification.Request)))
                {
                    // What came before it belonged to a repeat of an earlier command.
                    reports.Clear();
                }
                else if (id == Accepted.Id)
                {
                    deadlineMs = isLong ? port.NowMs + LongCommandMs : deadlineMs;
                }
                else if (id != NotAccepted.Id || failure == Status.UnknownCommand)
                {
                    return new Reply(id == Completed.Id ? Status.Ok : failure, reports, requests.Count > 1);
                }
            }
        }

        return null;
    }
}
