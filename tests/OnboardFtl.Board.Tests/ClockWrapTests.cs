namespace OnboardFtl.Board.Tests;

/// <summary>The main loop over a model of nanoCLR's clock. The nanoCLR check does so with each real Main.</summary>
[TestClass]
public class ClockWrapTests
{
    private const long Esp32WrapMs = 42_949_672_960;
    private const long PicoWrapMs = 18_446_744_074;

    [TestMethod]
    [DataRow(Esp32WrapMs, 500)]
    [DataRow(Esp32WrapMs, 1_800_000)]
    [DataRow(PicoWrapMs, 400)]
    [DataRow(PicoWrapMs, 1_800_000)]
    public void ADumpThatSpansAWrapEndsOnTimeAndIsLearnedFrom(long wrapMs, int runtimeStartMs)
    {
        var clock = new WrappingClock(wrapMs, runtimeStartMs);
        var wires = new VirtualWires();
        var lines = new GpioLines(wires.Connect([.. new[] { Pins.Dump, Pins.Lock, Pins.Heartbeat }.Select(Wired)]));
        var board = new VirtualBoard(new ModuleConfig { Learner = { Policy = Policy.Sticky } }, null, lines);
        var loop = new MainLoop(board.Module, lines, clock);
        for (int lap = 1; lap <= 2; lap++)
        {
            long aosMs = (lap * wrapMs) - 60_000;
            clock.UpMs = aosMs - 20_000;
            loop.Turn();
            Send(board, Packets.Command(SetTime.Id).WithTime(SetTime.Now, clock.UpMs));
            Send(board, Packets.Plan(new(lap, 1, "KIR", aosMs, aosMs + 120_000)));

            List<long> edgesMs = [];
            while (clock.UpMs < aosMs + 121_000)
            {
                (long turnMs, bool wasHigh) = (clock.UpMs - aosMs, wires[Pins.Dump]);
                wires[Pins.Lock] = turnMs is >= 5_000 and < 118_000;
                loop.Turn();
                edgesMs.AddRange(wires[Pins.Dump] == wasHigh ? [] : [turnMs / 20 * 20]);
            }

            CollectionAssert.AreEqual(new long[] { 30_000, 110_000 }, edgesMs);
            Assert.AreEqual(PassState.Measured, LatestPass(board));
        }
    }

    private static (int Pin, int Wire) Wired(int pin) => (pin, pin);

    private static PassState LatestPass(VirtualBoard board)
    {
        byte[] telemetry = new byte[100_000];
        List<Packet> reports = new TelemetryReader().Take(telemetry, board.Read(telemetry, waitMs: 0));
        return (PassState)reports.Last(report => report.Id() == PassReport.Id).Get(PassReport.State);
    }

    private static void Send(VirtualBoard board, Packet command) => board.Write(command.ToFrame(1, 0, 0));

    private sealed class WrappingClock(long wrapMs, int runtimeStartMs) : BoardClock(wrapMs)
    {
        private readonly long _wrapMs = wrapMs;

        public long UpMs { get; set; }

        protected override long RuntimeMs => (UpMs % _wrapMs) - runtimeStartMs;

        protected override void RuntimeSleep(int spanMs)
        {
            Assert.IsLessThan(_wrapMs, (UpMs % _wrapMs) + spanMs, "a sleep that spans the wrap never ends");
            UpMs += Math.Max(spanMs, 1);
        }
    }
}
