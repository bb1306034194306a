using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

internal static class RigExtensions
{
    /// <summary>Every record as RAM holds it, read without the checks that would repair it.</summary>
    public static string[] Records(this Rig rig) =>
        [.. rig.Module.Store.Layout.Banks.SelectMany(bank => bank.Pages.SelectMany(page => page).Chunk(bank.Words.Length)).Select(words => string.Join(',', words))];

    /// <summary>A module of the default size with something in every row.</summary>
    public static Rig Full()
    {
        var rig = new Rig(new ModuleConfig(), new TestChip(112 * 1024));
        var dice = new Dice(1);
        for (int pass = 0; pass < 3 * 127; pass++)
        {
            Check.Ok(rig.Do(rig.Frames(pass / 127, pass % 127, dice.Below(100_000), dice.Below(60_000))));
        }

        return rig;
    }
}
