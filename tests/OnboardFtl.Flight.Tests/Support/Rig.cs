using System.Collections;

namespace OnboardFtl.Flight.Tests;

/// <summary>A flight module with its link, lines, clock and storage in the test's hands.</summary>
internal sealed class Rig : ILink, ILines
{
    public const int Orbit = 125;
    public const int Station = 0x4B4952;

    /// <summary>Room for the small configuration in format 2, with a few more rows.</summary>
    public const int ChipBytes = 12_288;

    /// <summary>Room for the history too, but not for format 3.</summary>
    public const int SecondFormatChipBytes = 18_432;

    /// <summary>
    /// Room for the history and the stations' counters too, and for an upload only in the table's place.
    /// </summary>
    public const int TightChipBytes = 26_624;

    /// <summary>Room for an upload besides.</summary>
    public const int RoomyChipBytes = 36_864;

    /// <summary>2021-01-01.</summary>
    public const long Epoch = 1_609_459_200_000;

    private readonly ModuleConfig _config;
    private readonly Slip _slip = new(Downlink.LongestPacket);
    private byte[] _uplink = new byte[0];
    private int _uplinkAt;
    private int _sequenceCount;
    private long _idleMs;
    private long _clockAheadMs;

    public Rig(ModuleConfig config, TestChip chip)
    {
        _config = config;
        Chip = chip;
        Restart();
    }

    public FlightModule Module { get; private set; }

    public TestChip Chip { get; }

    /// <summary>The telemetry since the last command or restart.</summary>
    public ArrayList Reports { get; } = new();

    /// <summary>Bytes that the link brings again at every read.</summary>
    public byte[] Endless { get; set; }

    /// <summary>How many modules the latest <see cref="Restart"/> made.</summary>
    public int Starts { get; private set; }

    /// <summary>How many events have ever told of a mended copy.</summary>
    public int Mendings { get; private set; }

    public bool Lock { get; set; }

    public int LockReadings { get; private set; }

    /// <summary>Its times are the rig's own: from the epoch, as of the latest <see cref="SetClock"/>.</summary>
    public LineRecord Line { get; } = new();

    public long MonotonicMs => _idleMs + (Chip == null ? 0 : Chip.BusyMs);

    /// <summary>Three rows, four planned passes, offsets 0, 10 and 20 s, and sticky from 10,10.</summary>
    public static ModuleConfig SmallConfig() => new()
    {
        PlanCapacity = 4,
        Learner = new LearnerConfig { Rows = 3, AosOffsets = new[] { 0, 10, 20 }, LosOffsets = new[] { 0, 10, 20 }, InitialAosSeconds = 10, Policy = Policy.Sticky },
    };

    /// <summary>A small module on a blank chip, with its clock at <see cref="Epoch"/>.</summary>
    public static Rig Small()
    {
        var rig = new Rig(SmallConfig(), new TestChip(ChipBytes));
        rig.SetClock(0);
        return rig;
    }

    public void Restart()
    {
        Reports.Clear();
        Starts = 0;
        do
        {
            Assert.IsTrue(++Starts <= 3, "a boot loop");
            Module = new FlightModule(_config, this, this, Chip);
        }
        while (Module.WantsRestart);
    }

    public Packet New(int id)
    {
        int length = CommandLengths.Of(id, Module.Learner.Table.Grid.BitmapBytes);
        var command = new Packet(length) { Length = length };
        command.Set(SpacePacket.MessageType, id);
        return command;
    }

    /// <summary>A command with pairs of field and value.</summary>
    public Packet New(int id, params int[] fieldsAndValues)
    {
        Packet command = New(id);
        for (int i = 0; i < fieldsAndValues.Length; i += 2)
        {
            command.Set(fieldsAndValues[i], fieldsAndValues[i + 1]);
        }

        return command;
    }

    /// <summary>A command about a row at <see cref="Station"/>.</summary>
    public Packet ForRow(int id, int orbit, params int[] fieldsAndValues)
    {
        Packet command = New(id, fieldsAndValues);
        command.Set(RowCommand.Orbit, orbit);
        command.Set(RowCommand.Station, Station);
        return command;
    }

    public Packet Frames(int cycle, int orbit, int lateMs, int earlyMs) =>
        ForRow(LearnFrames.Id, orbit, PassCommand.Cycle, cycle, LearnFrames.LateMs, lateMs, LearnFrames.EarlyMs, earlyMs);

    /// <summary>A pass of <see cref="Orbit"/>, in seconds from the epoch.</summary>
    public Packet Pass(int cycle, int aosSeconds, int losSeconds, int laterMs = 0)
    {
        Packet command = ForRow(PlanPass.Id, Orbit, PassCommand.Cycle, cycle, PlanPass.DumpMs, 1000);
        command.SetTime(PlanPass.Aos, Epoch + (aosSeconds * 1000L) + laterMs);
        command.SetTime(PlanPass.Los, Epoch + (losSeconds * 1000L) + laterMs);
        return command;
    }

    public Packet Clear(int fromSeconds, int toSeconds)
    {
        Packet command = New(ClearPasses.Id);
        command.SetTime(ClearPasses.From, Epoch + (fromSeconds * 1000L));
        command.SetTime(ClearPasses.To, Epoch + (toSeconds * 1000L));
        return command;
    }

    public void SetClock(long ms, int id = SetTime.Id)
    {
        Packet command = New(id);
        command.SetTime(SetTime.Now, Epoch + ms);
        _clockAheadMs = ms - MonotonicMs;
        Check.Ok(Do(command));
    }

    public void Send(Packet command)
    {
        command.SealCommand(_config.Apid, _sequenceCount++, HeaderBits.AckAcceptanceAndCompletion);
        Feed(Frame(command));
    }

    /// <summary>Sends a command and gives the module only so many ticks for it.</summary>
    public void Begin(Packet command, int ticks)
    {
        command.SealCommand(_config.Apid, _sequenceCount++, HeaderBits.AckAcceptanceAndCompletion);
        _uplink = Frame(command);
        _uplinkAt = 0;
        for (int tick = 0; tick < ticks; tick++)
        {
            Module.Tick(MonotonicMs);
        }
    }

    /// <summary>Sends a command and returns what its last verification report says.</summary>
    public Status Do(Packet command)
    {
        Send(command);
        Packet failure = Last(NotCompleted.Id) ?? Last(NotAccepted.Id);
        Assert.IsTrue((failure == null) != (Last(Completed.Id) == null), "one verification report");
        return failure == null ? Status.Ok : (Status)failure.Get(FailedVerification.Failure);
    }

    public static byte[] Frame(Packet packet)
    {
        byte[] longest = new byte[Slip.LongestFrame(packet.Length)];
        byte[] frame = new byte[Slip.Encode(packet, longest)];
        Array.Copy(longest, frame, frame.Length);
        return frame;
    }

    public void Feed(byte[] bytes)
    {
        Reports.Clear();
        _uplink = bytes;
        _uplinkAt = 0;
        Tick(0);
    }

    /// <summary>Lets time go by without a tick.</summary>
    public void Idle(int elapsedMs) => _idleMs += elapsedMs;

    /// <summary>Lets time go by, then ticks until the module has no work left.</summary>
    public void Tick(int elapsedMs)
    {
        _idleMs += elapsedMs;
        for (int ticks = 0; Module.Tick(MonotonicMs); ticks++)
        {
            if (ticks > 100_000)
            {
                throw new InvalidOperationException("the module never comes to rest");
            }
        }
    }

    /// <summary>As when the caller's counter wraps, while the real time goes on.</summary>
    public void StepTheTicksBack(int ms)
    {
        _clockAheadMs += ms;
        Tick(-ms);
    }

    /// <summary>Ticks every 100 ms until a time in ms from the epoch.</summary>
    public void RunTo(int ms)
    {
        Tick(0);
        while (Module.Clock.NowMs < Epoch + ms)
        {
            Tick(Numbers.Min(100, (int)(Epoch + ms - Module.Clock.NowMs)));
        }
    }

    /// <summary>As a board's main loop would for some time: ticks every 50 ms, and restarts whenever the module wants to.</summary>
    public void Run(int spanMs)
    {
        for (int ms = 0; ms <= spanMs; ms += 50)
        {
            Tick(ms == 0 ? 0 : 50);
            if (Module.WantsRestart)
            {
                Restart();
            }
        }
    }

    public void ScrubALap()
    {
        for (int record = 0; record < Module.Store.Layout.RecordCount; record++)
        {
            Module.Scrubber.Hurry();
            Tick(Pace.RetryMs);
        }
    }

    public Packet Last(int id)
    {
        for (int i = Reports.Count - 1; i >= 0; i--)
        {
            if (((Packet)Reports[i]).Get(SpacePacket.MessageType) == id)
            {
                return (Packet)Reports[i];
            }
        }

        return null;
    }

    public int Events(EventId id)
    {
        int count = 0;
        foreach (Packet report in Reports)
        {
            count += IsEvent(report, id) ? 1 : 0;
        }

        return count;
    }

    public Packet LastEvent(EventId id)
    {
        Packet last = null;
        foreach (Packet report in Reports)
        {
            last = IsEvent(report, id) ? report : last;
        }

        return last;
    }

    /// <summary>Where a copy of a record starts in storage: 0 for the first, 1 for the second.</summary>
    public int AddressOf(Section section, int slot, int copy)
    {
        RecordBank bank = Bank(section);
        return Module.Store.Layout.AddressOf(bank, slot) + (copy * 8 * bank.Words.Length);
    }

    public RecordBank Bank(Section section) => Module.Store.Layout.Banks[(int)section];

    public int ReadHealth(int field)
    {
        Check.Ok(Do(New(RequestHealth.Id)));
        return Last(HealthReport.Id).Get(field);
    }

    public int ReadHousekeeping(int field)
    {
        Check.Ok(Do(New(RequestHousekeeping.Id)));
        return Last(Housekeeping.Id).Get(field);
    }

    int ILink.Read(byte[] buffer)
    {
        if (Endless != null)
        {
            _uplink = Endless;
            _uplinkAt = 0;
        }

        int count = Numbers.Min(buffer.Length, _uplink.Length - _uplinkAt);
        if (count > 0)
        {
            Array.Copy(_uplink, _uplinkAt, buffer, 0, count);
        }

        _uplinkAt += count;
        return count;
    }

    void ILink.Write(byte[] buffer, int count)
    {
        Assert.AreEqual(count, _slip.Decode(buffer, 0, count), "one whole frame");
        Assert.AreEqual(0, _slip.Packet.Crc(_slip.Packet.Length), "telemetry CRC");
        var report = new Packet(_slip.Packet.Length) { Length = _slip.Packet.Length };
        Array.Copy(_slip.Packet.Bytes, report.Bytes, report.Length);
        Reports.Add(report);
        Mendings += IsEvent(report, EventId.CopyMended) ? 1 : 0;
    }

    bool ILines.ReadLock()
    {
        LockReadings++;
        return Lock;
    }

    void ILines.WriteDump(bool raised) => Line.Write(raised, MonotonicMs + _clockAheadMs);

    private static bool IsEvent(Packet report, EventId id) =>
        report.Get(SpacePacket.MessageType) == (5 << 8) + ((int)id >> 8) && report.Get(EventReport.Event) == (int)id;
}
