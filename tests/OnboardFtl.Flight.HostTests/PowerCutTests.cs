using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class PowerCutTests
{
    private static readonly Dictionary<string, Action<Rig>> Writes = new()
    {
        ["plan"] = rig => rig.Do(rig.Pass(3, 400, 500)),
        ["clear"] = rig => rig.Do(rig.Clear(0, 1000)),
        ["frames on a new row"] = rig => rig.Do(rig.Frames(1, 9, 15_000, 0)),
        ["frames"] = rig => rig.Do(rig.Frames(2, 1, 5_000, 15_000)),
        ["ack"] = rig => rig.Do(rig.ForRow(LearnAck.Id, 1, PassCommand.Cycle, 2)),
        ["outcomes"] = rig => rig.Do(rig.ForRow(LearnOutcomes.Id, 1, PassCommand.Cycle, 2)),
        ["mode"] = rig => rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)),
        ["settings"] = rig => rig.Do(rig.New(SetSettings.Id, SetSettings.Seed, 99)),
        ["lock learning"] = rig => rig.Do(rig.New(SetLockLearning.Id)),
        ["pin"] = rig => rig.Do(rig.ForRow(PinRow.Id, 1, PinRow.AosSeconds, 5)),
        ["release"] = rig => rig.Do(rig.ForRow(ReleaseRow.Id, Rig.Orbit)),
        ["reset row"] = rig => rig.Do(rig.ForRow(ResetRow.Id, 1)),
        ["reset table"] = rig => rig.Do(rig.New(ResetTable.Id)),
        ["a pass by the lock line"] = rig =>
        {
            rig.SetClock(20_000, StepClock.Id);
            rig.Lock = true;
            rig.SetClock(120_000, StepClock.Id);
        },
        ["hedged frames"] = rig =>
        {
            rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Hedged));
            rig.Do(rig.Frames(2, 1, 5_000, 15_000));
        },
        ["a sticky choice"] = rig =>
        {
            rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Sticky));
            rig.SetClock(20_000);
        },
    };

    public static IEnumerable<string> Kinds => Writes.Keys;

    [TestMethod]
    [DynamicData(nameof(Kinds))]
    public void ACutAfterAnyByteLeavesEachRecordOldOrNew(string kind)
    {
        int chipBytes = kind == "hedged frames" ? Rig.TightChipBytes : Rig.ChipBytes;
        Rig whole = Prepared(chipBytes);
        var (before, start) = (whole.Records(), whole.Chip.BytesWritten);
        Writes[kind](whole);
        var (after, bytes) = (whole.Records(), whole.Chip.BytesWritten - start);
        Assert.IsGreaterThan(0, bytes);

        for (int cut = 0; cut <= bytes; cut++)
        {
            Rig rig = Prepared(chipBytes);
            rig.Chip.BytesToCut = cut;
            Writes[kind](rig);
            bool saidStored = rig.Module.Reconciler.State == StorageState.Ok;
            Assert.AreEqual(cut == bytes, saidStored);

            // The repairs at start-up are writes too, so cut them as well, early and late.
            foreach (int secondCut in new[] { cut % 7, cut % 97, int.MaxValue })
            {
                rig.Chip.RestorePower();
                rig.Chip.BytesToCut = secondCut;
                rig.Restart();
                Assert.AreEqual(0, rig.Module.Events.Losses, $"cut after {cut} bytes");
            }

            foreach (var (record, old, next) in rig.Records().Zip(before, after))
            {
                Assert.IsTrue(record == next || (record == old && !saidStored), $"cut after {cut} bytes");
            }
        }
    }

    [TestMethod]
    [DataRow("blank", 3, 0)]
    [DataRow("blank", 3, 0x5A)]
    [DataRow("format 2", 5, 0x5A)]
    [DataRow("format 2", 5, 0x5A, Rig.TightChipBytes)]
    [DataRow("format 3", 5, 0x5A, Rig.TightChipBytes)]
    [DataRow("format 1", 3, 0)]
    [DataRow("format 1", 3, 0x5A)]
    [DataRow("format 1", 5, 0x5A)]
    public void ACutAfterAnyByteOfAFirstStartAnUpgradeOrGrowingLosesNothing(
        string start, int rows, int garble, int chipBytes = Rig.ChipBytes)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Rows = rows;
        TestChip before = start switch
        {
            "blank" => new TestChip(0),
            "format 1" => UpgradeTests.InFormat1().Chip,
            _ => Prepared(start == "format 2" ? Rig.ChipBytes : chipBytes).Chip,
        };
        string[] expected = new Rig(config, before.Resized(chipBytes)).Records();
        int cut = 0;
        for (bool wasCut = true; wasCut; cut++)
        {
            TestChip chip = before.Resized(chipBytes);
            (chip.BytesToCut, chip.GarbleAtCut) = (cut, garble);
            var rig = new Rig(config, chip);
            wasCut = chip.WasCut;
            chip.RestorePower();
            rig.Restart();
            Assert.AreEqual((StorageState.Ok, 0), (rig.Module.Reconciler.State, rig.Module.Events.Losses), $"cut after {cut} bytes");
            CollectionAssert.AreEqual(expected, rig.Records());
        }

        Assert.IsGreaterThan(2 * Prepared().Bank(Section.Header).CopyBytes, cut);
    }

    [TestMethod]
    public void ACutAfterAnyByteOfAClaimNeverMixesTwoTables()
    {
        ModuleConfig other = Rig.SmallConfig();
        other.Learner.AosOffsets = [0, 10, 21];
        string[] empty = new Rig(other, new TestChip(Rig.ChipBytes)).Records();
        bool wasCut = true;
        for (int cut = 0; wasCut; cut++)
        {
            var rig = new Rig(other, Prepared().Chip);
            rig.Do(rig.Frames(1, 9, 15_000, 0));
            string[] expected = rig.Records();
            rig.Chip.BytesToCut = cut;
            wasCut = rig.Do(rig.New(ClaimStorage.Id)) != Status.Ok;
            rig.Chip.RestorePower();
            rig.Restart();
            Assert.IsTrue(rig.Records().SequenceEqual(expected) || (wasCut && rig.Records().SequenceEqual(empty)), $"cut after {cut} bytes");
        }
    }

    [TestMethod]
    public void AFailedWriteFollowedByACutLosesNoRecord()
    {
        int recordBytes = 8 * Prepared().Module.Learner.Table.Row.Bank.Records.Words.Length;
        for (int failure = 1; failure < 2 * recordBytes; failure += 19)
        {
            for (int cut = 0; cut < 2 * recordBytes; cut += 5)
            {
                Rig rig = Prepared();
                foreach (int bytes in new[] { failure, cut })
                {
                    rig.Chip.BytesToCut = bytes;
                    rig.Tick(Pace.RetryMs);
                    rig.Do(rig.ForRow(PinRow.Id, 1, PinRow.AosSeconds, bytes + 1));
                    rig.Chip.RestorePower();
                }

                rig.Restart();
                Assert.AreEqual(0, rig.Module.Events.Losses, $"failed after {failure} bytes, cut after {cut}");
            }
        }
    }

    private static Rig Prepared(int chipBytes = Rig.ChipBytes)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Policy = Policy.Adaptive;
        var rig = new Rig(config, new TestChip(chipBytes));
        foreach (Packet command in new[] { rig.Frames(1, 1, 15_000, 0), rig.ForRow(PinRow.Id, Rig.Orbit), rig.Pass(1, 20, 120), rig.Pass(2, 200, 300) })
        {
            Check.Ok(rig.Do(command));
        }

        return rig;
    }
}
