using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class FuzzTests
{
    private static readonly int[] CommandIds = [.. Enumerable.Range(0, 65536).Where(id => CommandLengths.Of(id, 0) > 0)];

    [TestMethod]
    public void AMillionRandomAndMutatedFramesAreRejectedAndChangeNothing()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        var (records, written) = (rig.Records(), rig.Chip.BytesWritten);
        var dice = new Dice(1);
        for (int batch = 0; batch < 10_000; batch++)
        {
            int accepted = rig.ReadHousekeeping(Housekeeping.AcceptedCommands), rejected = rig.Last(Housekeeping.Id).Get(Housekeeping.RejectedCommands);
            rig.Feed([.. Enumerable.Range(0, 100).SelectMany(_ => BadFrame(rig, dice)), 0xC0]);
            Assert.AreEqual(accepted + 1, rig.ReadHousekeeping(Housekeeping.AcceptedCommands));
            Assert.IsGreaterThanOrEqualTo(rejected + 100, rig.Last(Housekeeping.Id).Get(Housekeeping.RejectedCommands));
        }

        CollectionAssert.AreEqual(records, rig.Records());
        Assert.AreEqual((written, Rig.Epoch), (rig.Chip.BytesWritten, rig.Module.Clock.NowMs));
    }

    [TestMethod]
    public void WellFormedCommandsWithAnyArgumentsKeepStorageEqualToRam()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var dice = new Dice(2);
        HashSet<int> done = [];
        for (int step = 0; step < 200_000; step++)
        {
            Packet command = AnyCommand(rig, dice);
            int written = rig.Chip.BytesWritten;
            if (rig.Do(command) == Status.Ok)
            {
                done.Add(command.Get(SpacePacket.MessageType));
            }
            else
            {
                Assert.AreEqual(written, rig.Chip.BytesWritten, "a refused command wrote");
            }

            rig.Lock ^= dice.OneIn(5);
            rig.Tick(dice.Below(2100));
            if (rig.Module.WantsRestart)
            {
                rig.Restart();
                rig.Tick(0);
            }

            if (rig.Line.Take().Contains('+') && rig.Line.IsHigh)
            {
                rig.Do(rig.New(RequestPassReport.Id));
                Assert.AreEqual((int)PassState.Chosen, rig.Last(PassReport.Id).Get(PassReport.State), "the line is raised with no pass");
            }
        }

        // No chance makes a whole upload.
        int[] loads = [BeginLoad.Id, LoadChunk.Id, FinishLoad.Id];
        CollectionAssert.AreEquivalent(CommandIds.Except(loads).ToArray(), done.Except(loads).ToArray());
        string[] records = rig.Records();
        rig.Restart();
        CollectionAssert.AreEqual(records, rig.Records());
        Assert.AreEqual(0, rig.Mendings, "sound storage was said to be mended");
    }

    [TestMethod]
    public void TheSequenceCountsWrapAt16383()
    {
        Rig rig = Rig.Small();
        int count = rig.Last(Completed.Id).Get(SpacePacket.Sequence);
        for (int ping = 0; ping < 70_000; ping++)
        {
            Check.Ok(rig.Do(rig.New(Ping.Id)));
            count = 0xC000 | ((count + 3) % 16_384);
            Assert.AreEqual(count, rig.Last(Completed.Id).Get(SpacePacket.Sequence));
            Assert.AreEqual(ping % 65_536, rig.Last(Pong.Id).Get(Telemetry.MessageCounter));
        }
    }

    [TestMethod]
    public void TicksAllocateNothing()
    {
        var dice = new Dice(3);
        Rig rig = Rig.Small();
        var upload = TestUpload.OfSameShape();
        var chunks = Enumerable.Sequence(0, upload.Bytes.Length - 1, TestUpload.ChunkBytes).Select(offset => upload.Chunk(rig, offset));
        List<Packet> load = [upload.Begin(rig), .. chunks, upload.Finish(rig)];
        load.ForEach(command => command.SealCommand(1, 0, 0));
        var noise = Enumerable.Range(0, 50_000).SelectMany(_ => dice.OneIn(4) ? BadFrame(rig, dice) : Rig.Frame(AnyCommand(rig, dice)));
        var link = new Tape([.. load.SelectMany(Rig.Frame), .. noise]);
        var module = new FlightModule(Rig.SmallConfig(), link, link, new TestChip(Rig.RoomyChipBytes));
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (long tick = 0; tick < 400_000; tick++)
        {
            module.Learner.Table.Row.Bank.Records.Pages[0][dice.Below(36)] ^= dice.OneIn(1000) ? 1 : 0;
            module.Tick(100 * tick);
        }

        Assert.AreEqual(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.IsTrue(link.IsUsedUp && module.Events.Repairs > 0 && module.Store.Upload.Bytes > 0);
    }

    /// <summary>Most bytes are small, so that arguments are often in range and name the same rows.</summary>
    private static Packet AnyCommand(Rig rig, Dice dice)
    {
        Packet command = rig.New(CommandIds[dice.Below(CommandIds.Length)]);
        for (int at = Telecommand.SourceId & Field.End; at < command.Length; at++)
        {
            command.Bytes[at] = (byte)(dice.OneIn(20) ? dice.Below(256) : dice.OneIn(8) ? 1 : 0);
        }

        command.SealCommand(1, dice.Below(16_384), dice.Below(16));
        return command;
    }

    private static byte[] BadFrame(Rig rig, Dice dice)
    {
        Packet packet = AnyCommand(rig, dice);
        switch (dice.Below(5))
        {
            case 0:
                return [0xC0, 0x01, .. Enumerable.Range(0, dice.Below(dice.OneIn(50) ? 600 : 30)).Select(_ => (byte)dice.Below(256))];
            case 1:
                packet.Length = dice.Between(1, packet.Length - 1);
                break;
            case 2:
                packet.Bytes[dice.Below(packet.Length)] ^= (byte)dice.Between(1, 255);
                break;
            case 3:
                // A wrong length field or packet id under a right CRC.
                int field = dice.OneIn(2) ? SpacePacket.DataLength : SpacePacket.PacketId;
                packet.Set(field, dice.OneIn(4) ? 0xFFFF : packet.Get(field) ^ dice.Between(1, 0xFFFF));
                packet.Set(packet.Length - 2 + Field.U16, packet.Crc(packet.Length - 2));
                break;
            default:
                packet.Set(SpacePacket.MessageType, packet.Get(SpacePacket.MessageType) ^ (dice.Between(32, 127) << (dice.OneIn(2) ? 8 : 0)));
                packet.Seal();
                break;
        }

        return Rig.Frame(packet);
    }

    private sealed class Tape(byte[] bytes) : ILink, ILines
    {
        private int _at;

        public bool IsUsedUp => _at == bytes.Length;

        public int Read(byte[] buffer)
        {
            int count = Math.Min(buffer.Length, bytes.Length - _at);
            Array.Copy(bytes, _at, buffer, 0, count);
            _at += count;
            return count;
        }

        public void Write(byte[] buffer, int count)
        {
        }

        public bool ReadLock() => _at % 1000 < 900;

        public void WriteDump(bool raised)
        {
        }
    }
}
