namespace OnboardFtl.Board;

/// <summary>A reboot ends the run. The firmware finds this class before the library's.</summary>
static class Power
{
    public static void RebootDevice() => Devices.Finish();
}
