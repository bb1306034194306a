using System;
using OnboardFtl.Flight;

/// <summary>Flies six cycles of one made-up orbit, and starts anew before each, as a flight computer would after a reset.</summary>
internal static class Program
{
    private const int Orbit = 125;
    private const int Station = 0x4B4952;

    /// <summary>The offsets of the shipped configuration, so that a table from <c>replay --shipped --state</c> would load.</summary>
    private static readonly int[] Grid = new[] { 0, 3, 6, 10, 13, 16, 20, 25, 31, 39, 50, 65, 88, 120, 170, 240 };

    private static void Main()
    {
        var storage = new RamStorage();
        for (int cycle = 1; cycle <= 6; cycle++)
        {
            // At start-up: configure, and load what was learned before. Only these two constructors allocate.
            var config = new LearnerConfig { Policy = Policy.Hedged, CounterBits = 3 };
            config.AosOffsets = config.LosOffsets = Grid;
            var learner = new Learner(config);
            var store = new LearnerStore(learner, storage);
            Expect(cycle == 1 ? Status.BlankStorage : Status.Ok, store.Load());

            // Before a pass: choose. This one is 300 s longer than its dump.
            Expect(Status.Ok, learner.NoteFlying(cycle, Orbit, Station));
            Expect(Status.Ok, learner.Choose(cycle, Orbit, Station, slackMs: 300_000));
            Console.WriteLine("cycle " + cycle + ": start " + learner.AosSeconds + " s after AOS, stop " + learner.LosSeconds + " s before LOS");

            // After it: learn and save. The first frame came 41 s after AOS, and the last 2 s before LOS.
            Expect(Status.Ok, learner.LearnFrames(cycle, Orbit, Station, lateMs: 41_000, earlyMs: 2_000));
            Expect(Status.Ok, store.Save());
        }
    }

    private static void Expect(Status expected, Status actual)
    {
        if (actual != expected)
        {
            throw new InvalidOperationException("status " + (int)actual);
        }
    }
}

/// <summary>Stands in for your FRAM or flash driver, which returns false when a transfer fails.</summary>
internal sealed class RamStorage : IStorage
{
    private readonly byte[] _bytes = new byte[68 * 1024];

    public int Size => _bytes.Length;

    public bool Read(int address, byte[] buffer, int count)
    {
        Array.Copy(_bytes, address, buffer, 0, count);
        return true;
    }

    public bool Write(int address, byte[] buffer, int count)
    {
        Array.Copy(buffer, 0, _bytes, address, count);
        return true;
    }
}
