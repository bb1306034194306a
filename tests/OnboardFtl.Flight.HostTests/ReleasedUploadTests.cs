using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

/// <summary>The files are whole chips as release 430da0e left them during a change of shape. Never remake them.</summary>
[TestClass]
public class ReleasedUploadTests
{
    [TestMethod]
    [DataRow("upload-checked.img")]
    [DataRow("upload-half-installed.img")]
    public void AChangeOfShapeThatAReleaseBeganIsFinished(string name)
    {
        var chip = new TestChip(24_576);
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Released", name)).CopyTo(chip.Bytes, 0);
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        var rig = new Rig(config, chip);

        UsualPass.StorageIs(StorageState.Ok, rig);
        UsualPass.HasPlanned(rig, 2);
        Assert.AreEqual(((int)Mode.Shadow, 0), (rig.ReadHousekeeping(Housekeeping.Mode), rig.Module.Events.Losses));
        Check.Counters("1 1 1 1 1 1 | 1 1 1 1 1 1 | 0 0 0 0 0 0", rig.Module.Learner, TestUpload.Orbit, Rig.Station);
    }
}
