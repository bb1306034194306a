namespace OnboardFtl.Flight.Tests;

/// <summary>A table to upload, trained in a module of its own: orbit 7 is <see cref="UsualPass.Taught"/>, with policy safe.</summary>
internal sealed class TestUpload
{
    public const int Orbit = 7;
    public const int ChunkBytes = 96;

    private readonly LearnerConfig _shape;
    private readonly int _beginning;

    public TestUpload(ModuleConfig config, bool reshapes, bool hasCounters = true)
    {
        _shape = config.Learner;
        _beginning = hasCounters ? BeginFullLoad.Id : BeginLoad.Id;
        Reshapes = reshapes;
        Trainer = new Rig(config, new TestChip(hasCounters ? Rig.RoomyChipBytes : Rig.ChipBytes));
        Check.Ok(Trainer.Do(Trainer.Frames(1, Orbit, 15_000, 0)));
        if (hasCounters)
        {
            // Something in the last section, that a cut could lose.
            Trainer.Module.Learner.Table.StationCounters.Open(Rig.Station);
            Trainer.Module.Learner.Table.StationCounters.CommitAsHeard();
        }

        Check.Ok(Trainer.Do(Trainer.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Safe)));
        Check.Ok(Trainer.Do(Trainer.New(SetLockLearning.Id, SetLockLearning.Enabled, 0)));
        Bytes = new byte[Trainer.Module.Store.Layout.UploadBytes(hasCounters)];
        int at = 0;
        foreach (RecordBank bank in Trainer.Module.Store.Layout.Banks)
        {
            for (int slot = 0; slot < bank.Count && at < Bytes.Length; slot++, at += 8 * bank.Words.Length)
            {
                Array.Copy(
                    Trainer.Chip.Bytes, Trainer.AddressOf(bank.Section, slot, 0), Bytes, at, 8 * bank.Words.Length);
            }
        }

        Digest = (int)Upload.Hash(0, Bytes, Bytes.Length);
    }

    public Rig Trainer { get; }

    public byte[] Bytes { get; }

    public int Rows => _shape.Rows;

    public bool Reshapes { get; set; }

    public int Digest { get; set; }

    public static TestUpload OfSameShape(bool hasCounters = true) =>
        new(Rig.SmallConfig(), reshapes: false, hasCounters);

    /// <summary>Five rows and a longer header, so that every record moves.</summary>
    public static TestUpload OfOtherShape(bool hasCounters = true)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Rows = 5;
        config.Learner.LosOffsets = new[] { 0, 5, 10, 15, 20, 25 };
        return new TestUpload(config, reshapes: true, hasCounters);
    }

    /// <summary>A board in shadow mode that has learned orbits 1 and 2 and plans two passes.</summary>
    public static Rig Board(int chipBytes, int maxTableBytes = 2000)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = maxTableBytes;
        var rig = new Rig(config, new TestChip(chipBytes));
        rig.SetClock(0);
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(rig.Frames(1, 2, 15_000, 0)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        return rig;
    }

    /// <summary>Leaves the header intact and the digest right.</summary>
    public void ChangeHeader(int field, int value)
    {
        RecordBank header = Trainer.Bank(Section.Header);
        Assert.IsTrue(header.Open(0));
        header.Set(field, value);
        header.Seal();
        Trainer.Module.Store.Save(header);
        Array.Copy(Trainer.Chip.Bytes, Bytes, header.CopyBytes);
        Digest = (int)Upload.Hash(0, Bytes, Bytes.Length);
    }

    public Packet Begin(Rig rig) => rig.New(
        _beginning, BeginLoad.Rows, _shape.Rows, BeginLoad.AosCount, _shape.AosOffsets.Length, BeginLoad.LosCount,
        _shape.LosOffsets.Length,
        BeginLoad.CounterBits, _shape.CounterBits, BeginLoad.Reshapes, Reshapes ? 1 : 0, BeginLoad.Digest, Digest);

    public Packet Chunk(Rig rig, int offset)
    {
        Packet command = rig.New(LoadChunk.Id, LoadChunk.Offset, offset);
        Array.Copy(Bytes, offset, command.Bytes, Field.StartOf(LoadChunk.Bytes), Numbers.Min(ChunkBytes, Bytes.Length - offset));
        return command;
    }

    public Packet Finish(Rig rig) => rig.New(FinishLoad.Id, FinishLoad.Digest, Digest);

    /// <summary>Begins or resumes, and sends the parts below an offset. It stops at the first refusal.</summary>
    public Status Send(Rig rig, int end = int.MaxValue)
    {
        Status status = rig.Do(Begin(rig));
        int offset = status == Status.Ok ? rig.Last(LoadReport.Id).Get(LoadReport.ReceivedBytes) : 0;
        for (; status == Status.Ok && offset < Numbers.Min(end, Bytes.Length); offset += ChunkBytes)
        {
            status = rig.Do(Chunk(rig, offset));
        }

        return status;
    }

    public Status SendAndFinish(Rig rig)
    {
        Status status = Send(rig);
        return status == Status.Ok ? rig.Do(Finish(rig)) : status;
    }
}
