namespace OnboardFtl.Flight.Tests;

/// <summary>An operator who hears of a mended copy suspects the chip, so a sound one must never cause that.</summary>
[TestClass]
public class SoundStorageTests
{
#if NANOFRAMEWORK_1_0
    private const int Missions = 5;
#else
    private const int Missions = 150;
#endif

    [TestMethod]
    public void ClaimsUploadsAndResetsBetweenAnyTwoTicksMendNothing()
    {
        TestUpload[] uploads = new[] { TestUpload.OfSameShape(), TestUpload.OfOtherShape() };
        int[] sizes = new[] { Rig.ChipBytes, Rig.SecondFormatChipBytes, Rig.TightChipBytes, Rig.RoomyChipBytes };
        for (int seed = 0; seed < Missions; seed++)
        {
            var dice = new Dice(seed);
            Rig rig = TestUpload.Board(sizes[dice.Below(sizes.Length)]);
            string story = "seed " + seed + ":";
            for (int action = 0; action < 10; action++)
            {
                int kind = dice.Below(7);
                story += " " + kind;
                Packet command = Prepare(rig, kind, uploads[dice.Below(uploads.Length)], dice);
                rig.Begin(command, ticks: 1 << dice.Below(10));
                rig = kind == 6 ? InOtherFirmware(rig, dice) : rig;
                if (dice.OneIn(2))
                {
                    story += "r";
                    rig.Restart();
                }

                rig.Run(0);
                Assert.AreEqual(0, rig.Mendings, story);
            }
        }
    }

    private static Packet Prepare(Rig rig, int kind, TestUpload upload, Dice dice)
    {
        if (kind <= 1)
        {
            upload.Reshapes = upload.Rows != rig.Bank(Section.Rows).Count;
            upload.Send(rig, kind == 0 ? int.MaxValue : dice.Below(upload.Bytes.Length));
        }

        return kind switch
        {
            0 => upload.Finish(rig),
            2 => rig.New(ResetTable.Id),
            3 => rig.Frames(dice.Below(100), dice.Below(4), 15_000, 0),
            _ => rig.New(ClaimStorage.Id),
        };
    }

    /// <summary>The same chip under a firmware with other rows or another grid, which may have to claim it.</summary>
    private static Rig InOtherFirmware(Rig rig, Dice dice)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Rows = dice.Between(2, 6);
        config.Learner.LosOffsets = dice.OneIn(2) ? config.Learner.LosOffsets : new[] { 0, 5, 10, 15, 20, 25, 30 };
        return new Rig(config, rig.Chip);
    }
}
