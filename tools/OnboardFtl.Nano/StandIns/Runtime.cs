namespace nanoFramework.Runtime.Native;

static class Power
{
    public static void RebootDevice() => Bench.Reboot();
}

/// <summary>A host's heap says nothing of a board's.</summary>
static class GC
{
    public static uint Run(bool compactHeap) => 0;
}
