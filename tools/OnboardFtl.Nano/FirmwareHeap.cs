using OnboardFtl.Board;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Nano;

/// <summary>Holds the review's heap of the whole firmware against the least in which a mission completes.</summary>
internal sealed class FirmwareHeap(Toolchain tools, string runtime)
{
    private const int AmpleBytes = 96 * 1024;
    private const int StepBytes = 200;

    private readonly FirmwareOnAPc _firmware = new(tools, runtime, Tape.OfAMission(ShippedConfig.Learner()));

    public bool Run()
    {
        Variant fram = Variant.Of(null, "fram"), flash = Variant.Of(null, "flash");
        var review = new ResourceReview(ShippedConfig.Learner(), []);
        bool holds = CheckHeap(fram, review.HeapBytes, FirmwareModel.FramShareBytes) & CheckHeap(flash, review.HeapBytes, FirmwareModel.FlashShareBytes);
        long garbage = Tape.Numbers(Launch(roomBytes: 0), "garbage ")[0];
        return holds & RuntimeHeap.Compare($"a transfer on flash leaves {garbage:N0} bytes of garbage", garbage, FirmwareModel.BytesPerFlashTransfer);
    }

    private bool CheckHeap(Variant variant, long moduleBytes, int shareBytes)
    {
        _firmware.Build(variant, "Power");
        string[] ample = Launch(AmpleBytes);
        long packets = Tape.Numbers(ample, "packets ")[0];
        if (packets == 0)
        {
            throw new InputException($"the mission does not complete even in {AmpleBytes} bytes:\n{string.Join('\n', ample.TakeLast(20))}");
        }

        int tooLittle = AmpleBytes / 4, enough = AmpleBytes;
        while (enough - tooLittle > StepBytes)
        {
            int room = (tooLittle + enough) / 2;
            (tooLittle, enough) = Completes(room, packets) ? (tooLittle, room) : (room, enough);
        }

        string[] bench = [FirmwareOnAPc.Devices, FirmwareOnAPc.Launcher, _firmware.TapeName];
        long benchBytes = bench.Sum(name => HeapModel.TablesOf(tools.Read(name)));
        long least = Tape.Numbers(ample, "in use ")[0] - benchBytes + enough;
        return RuntimeHeap.Compare($"{variant}: nanoCLR needs {least:N0} bytes, {least - moduleBytes:N0} more than heap_bytes", least, moduleBytes + shareBytes);
    }

    /// <summary>The firmware survives some failures to allocate, but then sends events, or says that its table does not fit.</summary>
    private bool Completes(int roomBytes, long packets)
    {
        try
        {
            string[] lines = Launch(roomBytes);
            return lines.Contains($"packets {packets}") && !lines.Any(line => line.Contains("does not fit"));
        }
        catch (InputException)
        {
            // nanoCLR crashes if it has no room to start its finalizer thread.
            return false;
        }
    }

    private string[] Launch(int roomBytes) => _firmware.Launch("Launcher", $"""
        const int WholeHeapBytes = {RuntimeHeap.WholeHeapBytes};
        static readonly int RoomBytes = {roomBytes};
        """);
}
