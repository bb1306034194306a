using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class UploadCutTests
{
    /// <summary>Less than a word, and no divisor of one, so the cuts fall in every word and at every place in a word.</summary>
    private const int BytesBetweenCuts = 7;

    private static readonly Section[] Compared =
        [Section.Rows, Section.Options, Section.Calibrations, Section.StationCounters];

    [TestMethod]
    [DataRow(Rig.RoomyChipBytes, false, true)]
    [DataRow(Rig.RoomyChipBytes, true, true)]
    [DataRow(Rig.TightChipBytes, false, true)]
    [DataRow(Rig.TightChipBytes, true, true)]
    [DataRow(Rig.TightChipBytes, true, false)]
    [DataRow(Rig.SecondFormatChipBytes, false, false)]
    public void ACutAnywhereInAnUploadLeavesOneWholeTableAndCanBeResumed(int chipBytes, bool reshapes, bool hasCounters)
    {
        TestUpload upload = reshapes ? TestUpload.OfOtherShape(hasCounters) : TestUpload.OfSameShape(hasCounters);
        Rig board = TestUpload.Board(chipBytes);
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        string plan = WordsOf(board, Section.Plan);
        string[] allowed = [Table(board), Table(upload.Trainer), .. chipBytes != Rig.RoomyChipBytes
            ? [Table(Rig.Small())] : Array.Empty<string>()];
        HashSet<string> seen = [];
        bool wasCut = true;
        for (int cut = 0; wasCut; cut += BytesBetweenCuts)
        {
            var rig = new Rig(config, board.Chip.Resized(chipBytes));
            (rig.Chip.BytesToCut, rig.Chip.GarbleAtCut) = (cut, 0x5A);
            if (upload.SendAndFinish(rig) == Status.Ok)
            {
                rig.Restart();
            }

            wasCut = rig.Chip.WasCut;
            rig.Chip.RestorePower();
            rig.Restart();
            Assert.Contains(Table(rig), allowed, $"cut after {cut} bytes");
            Assert.AreEqual((plan, 0), (WordsOf(rig, Section.Plan), rig.Module.Events.Losses), $"cut after {cut} bytes");
            Assert.AreEqual((int)Mode.Shadow, rig.ReadHousekeeping(Housekeeping.Mode));
            seen.Add(Table(rig));
            if (Table(rig) != allowed[1])
            {
                Check.Ok(upload.SendAndFinish(rig));
                rig.Restart();
                Assert.AreEqual(allowed[1], Table(rig), $"resumed after {cut} bytes");
            }

            Assert.AreEqual(StorageState.Ok, rig.Module.Reconciler.State);
        }

        CollectionAssert.AreEquivalent(allowed, seen.ToArray());
    }

    private static string Table(Rig rig) =>
        string.Concat(Compared.Select(section => WordsOf(rig, section))) + rig.ReadHousekeeping(Housekeeping.Policy);

    private static string WordsOf(Rig rig, Section section) => string.Join(',', rig.Bank(section).Pages.SelectMany(page => page));
}
