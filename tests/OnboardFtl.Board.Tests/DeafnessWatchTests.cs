namespace OnboardFtl.Board.Tests;

[TestClass]
public class DeafnessWatchTests
{
    [TestMethod]
    public void OnlyASilenceInMidFrameIsDeafness()
    {
        byte[] frame = Packets.Command(Ping.Id).ToFrame(1, 0, 0);
        var watch = new DeafnessWatch();
        watch.Hear(frame[^1], 5_000);
        Assert.IsFalse(watch.IsInFrame);

        // A port that has slipped holds the last byte back.
        watch.Hear(frame[^2], 5_000);
        Assert.IsTrue(watch.IsInFrame);
        Assert.IsFalse(watch.HasWaitedTooLong(5_299));
        Assert.IsTrue(watch.HasWaitedTooLong(5_300));
        Assert.IsTrue(watch.HasWaitedTooLong(-400), "the clock has wrapped");
    }
}
