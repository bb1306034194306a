namespace OnboardFtl.Flight.Tests;

[TestClass]
public class LinkTests
{
    private const string Digits = "0123456789abcdef";
    private const string KnownPing = "1801c00000062f11010000161d";

    [TestMethod]
    public void TheCrcAndThePingMatchTheKnownAnswers()
    {
        Assert.AreEqual(0x1D0F, FromHex("0000").Crc(2));
        Assert.AreEqual(0x04A2, FromHex("abcdef01").Crc(4));
        Assert.AreEqual(0x7FD5, FromHex("1456f89a0001").Crc(6));
        Packet ping = Rig.Small().New(Ping.Id);
        ping.SealCommand(1, 22, 15);
        Assert.AreEqual("1801c01600062f11010000ab62", ToHex(ping, ping.Length));
    }

    [TestMethod]
    public void APingIsAcceptedAnsweredAndCompleted()
    {
        Rig rig = Rig.Small();
        rig.Tick(500);
        rig.Feed(Rig.Frame(FromHex(KnownPing)));

        // Headers, counters and destination; the time, 2021-01-01T00:00:00.5; the request id.
        Assert.AreEqual(4, rig.Reports.Count);
        Assert.AreEqual("0801c0040012" + "21010100010000" + "5fee66008000" + "1801c000", ToHex((Packet)rig.Reports[0], 23));
        Assert.AreEqual("0801c0050012" + "21010300000000" + "5fee66008000" + "1801c000", ToHex((Packet)rig.Reports[1], 23));
        Assert.AreEqual("0801c006000e" + "21110200000000" + "5fee66008000", ToHex((Packet)rig.Reports[2], 19));
        Assert.AreEqual("0801c0070012" + "21010700010000" + "5fee66008000" + "1801c000", ToHex((Packet)rig.Reports[3], 23));
    }

    [TestMethod]
    public void FlagOneOrEightAsksForAcceptanceAndCompletionAndFlagTwoForTheStart()
    {
        Rig rig = Rig.Small();
        for (int flags = 0; flags < 16; flags++)
        {
            rig.Feed(Rig.Frame(WithCrc("1801c00000062" + Digits[flags] + "11010000")));
            Assert.AreEqual((flags & 9) != 0, rig.Last(Accepted.Id) != null, "acceptance with " + flags);
            Assert.AreEqual((flags & 9) != 0, rig.Last(Completed.Id) != null, "completion with " + flags);
            Assert.AreEqual((flags & 2) != 0, rig.Last(Started.Id) != null, "start with " + flags);
        }
    }

    [TestMethod]
    public void ARefusalGoesToTheSourceIfTheCrcIsGood()
    {
        Rig rig = Rig.Small();
        rig.Feed(Rig.Frame(WithCrc("1801c00000062f6301002a")));
        Assert.AreEqual(42, rig.Last(NotAccepted.Id).Get(Telemetry.DestinationId));
        rig.Feed(Rig.Frame(WithCrc("1801c00000092f1101002b")));
        Assert.AreEqual(43, rig.Last(NotAccepted.Id).Get(Telemetry.DestinationId));
        rig.Feed(Rig.Frame(FromHex("1801c00000062f1101002a0000")));
        Assert.AreEqual(0, rig.Last(NotAccepted.Id).Get(Telemetry.DestinationId));
    }

    [TestMethod]
    public void ServiceThreeTakesACountAndThatManyStructureIds()
    {
        Rig rig = Rig.Small();
        rig.Feed(Rig.Frame(WithCrc("1801c00000082f031b00000101")));
        Assert.AreEqual(1, rig.Last(Housekeeping.Id).Get(Housekeeping.StructureId));
        Refused(rig, Status.BadLength, WithCrc("1801c00000082f031b00000201"));
        Refused(rig, Status.BadLength, WithCrc("1801c00000062f03050000"));
        Refused(rig, Status.BadLength, WithCrc("1801c00000082f110100000101"));
        Check.Is(Status.BadArgument, rig.Do(WithCrc("1801c00000082f031b00000102")));
        Check.Is(Status.BadArgument, rig.Do(WithCrc("1801c00000072f0306000000")));
        Check.Is(Status.BadArgument, rig.Do(WithCrc("1801c00000092f03050000020102")));
    }

    [TestMethod]
    public void MalformedPacketsAreCountedAndRefusedWithTheirCause()
    {
        Rig rig = Rig.Small();
        Refused(rig, Status.BadCrc, FromHex("1801c00000062f11010000161e"));
        Refused(rig, Status.BadLength, WithCrc("1801c000ffff2f11010000"));
        Refused(rig, Status.BadLength, WithCrc("1801c00000072f1101000000"));
        Refused(rig, Status.BadLength, WithCrc("1801c0000001"));
        Refused(rig, Status.BadHeader, WithCrc("3801c00000062f11010000"));
        Refused(rig, Status.BadHeader, WithCrc("1001c00000062f11010000"));
        Refused(rig, Status.BadHeader, WithCrc("1801400000062f11010000"));
        Refused(rig, Status.BadHeader, WithCrc("1801c00000061f11010000"));
        Refused(rig, Status.WrongApid, WithCrc("1802c00000062f11010000"));
        Refused(rig, Status.UnknownCommand, WithCrc("1801c00000062f63010000"));
        Refused(rig, Status.UnknownCommand, WithCrc("1801c00000062f11020000"));
        Assert.AreEqual(11, rig.ReadHousekeeping(Housekeeping.RejectedCommands));
        Assert.AreEqual(13, rig.ReadHousekeeping(Housekeeping.AcceptedCommands));
    }

    [TestMethod]
    public void ScrapsAndEchoedTelemetryAreCountedButNotAnswered()
    {
        Rig rig = Rig.Small();
        var telemetry = (Packet)rig.Reports[0];
        for (int bytes = 1; bytes < 6; bytes++)
        {
            rig.Feed(Rig.Frame(FromHex(KnownPing.Substring(0, 2 * bytes))));
            Assert.AreEqual(0, rig.Reports.Count);
        }

        rig.Feed(Rig.Frame(telemetry));
        Assert.AreEqual(0, rig.Reports.Count);
        Assert.AreEqual(6, rig.ReadHousekeeping(Housekeeping.RejectedCommands));
    }

    [TestMethod]
    public void AnEndlessFrameABadEscapeAndAJoinInMidStreamCostOneFrameEach()
    {
        Rig rig = Rig.Small();
        rig.Feed(new byte[5_000]);
        Assert.AreEqual((int)Status.BadLength, rig.ReadHousekeeping(Housekeeping.LastRejection));
        rig.Feed(FromHex("18db0102db").Bytes);
        Assert.AreEqual((int)Status.BadEscape, rig.ReadHousekeeping(Housekeeping.LastRejection));
        rig.Feed(FromHex("18db").Bytes);
        Assert.AreEqual(3, rig.ReadHousekeeping(Housekeeping.RejectedCommands));
        rig.Feed(FromHex("2f11010000161dc0c0c0").Bytes);
        Assert.AreEqual(4, rig.ReadHousekeeping(Housekeeping.RejectedCommands));
    }

    [TestMethod]
    public void AStationCanBeForgottenAndTheOthersStay()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Adaptive)));
        Packet elsewhere = rig.Frames(1, 1, 15_000, 0);
        elsewhere.Set(RowCommand.Station, 7);
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(elsewhere));
        Check.Ok(rig.Do(rig.Frames(1, 2, 15_000, 0)));

        Check.Ok(rig.Do(rig.New(ResetStation.Id, ResetStation.Station, Rig.Station)));
        rig.Restart();
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        Assert.AreEqual(1, rig.Module.Learner.Table.Adaptive.Station.Bank.CountUsed());
        Check.Is(Status.AlreadyLearned, rig.Do(elsewhere));
    }

    [TestMethod]
    public void AnArgumentOutOfRangeChangesNothing()
    {
        Rig rig = Rig.Small();
        int written = rig.Chip.BytesWritten;
        Packet lateTime = rig.New(SetTime.Id);
        lateTime.SetTime(SetTime.Now, OnboardClock.LastMs + 1);
        Packet negativeDump = rig.Pass(1, 20, 30);
        negativeDump.Set(PlanPass.DumpMs, -1);
        Packet[] commands = new[]
        {
            lateTime, negativeDump, rig.Pass(1, 20, 86_421), rig.Clear(2, 1), rig.New(SetMode.Id, SetMode.Mode, 3),
            rig.New(SetSettings.Id, SetSettings.Policy, 6), rig.New(SetSettings.Id, SetSettings.MemoryPasses, 9),
            rig.New(SetSettings.Id, SetSettings.InitialLosSeconds, 3601), rig.New(SetSettings.Id, SetSettings.StartMarginSeconds, 3601),
            rig.New(PinRow.Id, PinRow.AosSeconds, 3601), rig.New(LearnAck.Id, LearnAck.Success, 2), rig.New(LearnAck.Id, LearnAck.LosSeconds, 65535),
            rig.New(ReadRow.Id, ReadRow.FirstPair, 9), rig.New(ReadRecord.Id, ReadRecord.Section, rig.Module.Store.Layout.Banks.Length), rig.New(ReadRecord.Id, ReadRecord.Slot, 1),
            rig.New(ReadRecord.Id, ReadRecord.FirstWord, 5), rig.New(SetLockLearning.Id, SetLockLearning.Enabled, 2),
            rig.New(SetCalibration.Id, SetCalibration.LossCostSeconds, -1), rig.New(SetCalibration.Id, SetCalibration.LossCostSeconds, 86_401),
        };
        foreach (Packet command in commands)
        {
            Check.Is(Status.BadArgument, rig.Do(command));
        }

        Assert.AreEqual(commands.Length, rig.ReadHousekeeping(Housekeeping.RejectedCommands));
        Assert.AreEqual(written, rig.Chip.BytesWritten);
        Assert.AreEqual(Rig.Epoch, rig.Module.Clock.NowMs);
    }

    [TestMethod]
    public void TheGroundsThreeSignalsTeachTheSameRow()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Frames(1, Rig.Orbit, Learner.Unknown, 1)));
        Check.Ok(rig.Do(rig.ForRow(LearnAck.Id, Rig.Orbit, PassCommand.Cycle, 2, LearnAck.AosSeconds, 0, LearnAck.LosSeconds, 10)));
        Packet outcomes = rig.ForRow(LearnOutcomes.Id, Rig.Orbit, PassCommand.Cycle, 4);
        outcomes.Bytes[Field.StartOf(LearnOutcomes.SuccessBits)] = 0xFF;
        Check.Ok(rig.Do(outcomes));

        Check.Ok(rig.Do(rig.ForRow(ReadRow.Id, Rig.Orbit)));
        Assert.AreEqual("007d004b4952" + "ffffffff" + "0004000d0000" + "02010001000001000100", ToHex(rig.Last(RowReport.Id), 45).Substring(38));
    }

    [TestMethod]
    public void ARowOrTheTableCanBeReset()
    {
        Rig rig = Rig.Small();
        for (int orbit = 1; orbit <= 3; orbit++)
        {
            Check.Ok(rig.Do(rig.Frames(1, orbit, 15_000, 0)));
        }

        Check.Ok(rig.Do(rig.ForRow(ResetRow.Id, 2)));
        Check.Is(Status.NoSuchRow, rig.Do(rig.ForRow(ReadRow.Id, 2)));
        Assert.AreEqual(2, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        Check.Ok(rig.Do(rig.New(ResetTable.Id)));
        rig.Restart();
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
    }

    [TestMethod]
    public void EverySettingComesBackInHousekeeping()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(
            SetSettings.Id, SetSettings.Policy, 3, SetSettings.InitialAosSeconds, 3600, SetSettings.InitialLosSeconds, 2,
            SetSettings.Seed, 0x01020304, SetSettings.MarginSeconds, 5, SetSettings.StartMarginSeconds, 6, SetSettings.MemoryPasses, 8)));
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active)));
        rig.Restart();
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.StructureId));
        Assert.AreEqual("0203" + "0e100002" + "01020304" + "0005000608", ToHex(rig.Last(Housekeeping.Id), 59).Substring(88));
    }

    [TestMethod]
    public void ARecordIsReadInTheByteOrderOfTheImageAndEscapedBytesSurvive()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, 1)));
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, 0xC0DB, PinRow.AosSeconds, 0xBF, PinRow.LosSeconds, 0xDA)));
        Check.Ok(rig.Do(rig.New(ReadRecord.Id, ReadRecord.Section, (int)Section.Rows, ReadRecord.Slot, 1, ReadRecord.FirstWord, 1)));
        Packet report = rig.Last(RecordReport.Id);
        Assert.AreEqual("0400010001" + "00000000c000db00", ToHex(report, 32).Substring(38));
        int address = rig.AddressOf(Section.Rows, 1, 0) + 8;
        for (int at = 0; at < 96; at++)
        {
            Assert.AreEqual(at < 88 ? rig.Chip.Bytes[address + at] : 0, (int)report.Bytes[24 + at]);
        }

        Check.Ok(rig.Do(rig.ForRow(ReadRow.Id, 0xC0DB, ReadRow.FirstPair, 8)));
        Assert.AreEqual(0xC0DB, rig.Last(RowReport.Id).Get(RowReport.Orbit));
        Assert.AreEqual(8, rig.Last(RowReport.Id).Get(RowReport.FirstPair));
    }

    [TestMethod]
    public void ReportsGoToTheCommandsSourceAndEventsToNobody()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(Ping.Id, Telecommand.SourceId, 77)));
        Assert.AreEqual(77, rig.Last(Pong.Id).Get(Telemetry.DestinationId));
        rig.Chip.IsDead = true;
        rig.ScrubALap();
        Assert.AreEqual(0, rig.LastEvent(EventId.StorageUnusable).Get(Telemetry.DestinationId));
    }

    private static void Refused(Rig rig, Status expected, Packet packet)
    {
        rig.Feed(Rig.Frame(packet));
        Assert.AreEqual(1, rig.Reports.Count);
        Check.Is(expected, (Status)rig.Last(NotAccepted.Id).Get(FailedVerification.Failure));
        Check.Ok(rig.Do(rig.New(Ping.Id)));
    }

    private static Packet WithCrc(string hex)
    {
        Packet packet = FromHex(hex + "0000");
        packet.Set(packet.Length - 2 + Field.U16, packet.Crc(packet.Length - 2));
        return packet;
    }

    private static Packet FromHex(string hex)
    {
        var packet = new Packet(hex.Length / 2) { Length = hex.Length / 2 };
        for (int at = 0; at < packet.Length; at++)
        {
            packet.Bytes[at] = (byte)Convert.ToInt32(hex.Substring(2 * at, 2), 16);
        }

        return packet;
    }

    private static string ToHex(Packet packet, int count)
    {
        string hex = "";
        for (int at = 0; at < count; at++)
        {
            hex += new string(new[] { Digits[packet.Bytes[at] >> 4], Digits[packet.Bytes[at] & 15] });
        }

        return hex;
    }
}
