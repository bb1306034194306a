namespace OnboardFtl.Board.Tests;

/// <summary>The expected figures are those of nanoCLR's ESP32 file driver and esp_littlefs 1.20.4, over a simulated chip.</summary>
[TestClass]
public class SimulatedDriveTests
{
    private readonly SimulatedDrive _drive = new();

    [TestMethod]
    [DataRow(4, 646, 5625)]
    [DataRow(14, 715, 5359)]
    [DataRow(44, 1054, 6000)]
    public void ReadsAndWritesCostTheErasesOfTheRealDrive(int files, int ofReads, int ofWrites)
    {
        var storage = new FlashFiles(_drive.Open);
        byte[] bytes = new byte[files * FlashFiles.FileBytes];
        storage.Write(0, bytes, bytes.Length);
        Assert.AreEqual(ofReads, ErasesOf(20_000, turn => storage.Read(turn % files * FlashFiles.FileBytes, bytes, 128)), 0.01 * ofReads);
        Assert.AreEqual(ofWrites, ErasesOf(5000, turn => storage.Write(turn % files * FlashFiles.FileBytes, bytes, 128)), 0.01 * ofWrites);
        Assert.AreEqual(files + 25_000, _drive.Opens);
    }

    [TestMethod]
    [DataRow(0, 3085)]
    [DataRow(5000, 2083)]
    [DataRow(11_000, 1083)]
    public void AWriteCopiesTheRestOfItsFile(int position, int erases)
    {
        _drive.Files["long"] = new byte[12_000];
        Assert.AreEqual(erases, ErasesOf(1000, _ =>
        {
            using Stream file = _drive.Open("long", isWrite: true);
            file.Position = position;
            file.Write(new byte[8], 0, 8);
        }), 0.03 * erases);
    }

    [TestMethod]
    public void AFailedStatEmptiesItsFileOnceEvenForARead()
    {
        var storage = new FlashFiles(_drive.Open);
        byte[] bytes = [7, 7];
        storage.Write(FlashFiles.FileBytes - 1, bytes, 2);
        _drive.FailsStatOf = "ftl0.bin";
        Assert.IsTrue(storage.Read(FlashFiles.FileBytes - 1, bytes, 2));
        CollectionAssert.AreEqual(new byte[] { 0, 7 }, bytes);
        Assert.IsEmpty(_drive.Files["ftl0.bin"]);
        Assert.IsNull(_drive.FailsStatOf);
    }

    private int ErasesOf(int turns, Action<int> transfer)
    {
        int before = _drive.Erases;
        Enumerable.Range(0, turns).ToList().ForEach(transfer);
        return _drive.Erases - before;
    }
}
