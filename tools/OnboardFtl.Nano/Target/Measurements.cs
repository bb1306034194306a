using System;
using OnboardFtl.Flight;
using OnboardFtl.Reference;

namespace OnboardFtl.Nano.Target;

/// <summary>What is measured on nanoCLR. Each result is printed as a line of a name and numbers.</summary>
internal static class Measurements
{
    public const int IntsPerPass = 7;

    private const int Rounds = 5;

    /// <summary>The heap that a started module holds, for a grid of so many offsets a side.</summary>
    public static void Heap(int offsets, FreeBytes free, Printer print)
    {
        var devices = new TapeRun(new byte[0][], Ignore);
        ModuleConfig config = ConfigFor(offsets);
        long before = free();
        var module = new FlightModule(config, devices, devices, devices);
        long after = free();

        // Both must stay alive until now, or what the collector frees of them would be taken off.
        module.Tick(config.Apid);
        print("heap " + offsets + " " + (before - after));
    }

    public static ModuleConfig ConfigFor(int offsets)
    {
        int[] axis = new int[offsets];
        for (int i = 0; i < offsets; i++)
        {
            axis[i] = i;
        }

        return new ModuleConfig { Learner = new LearnerConfig { AosOffsets = axis, LosOffsets = axis } };
    }

    /// <summary>The least ticks of some rounds of choosing and learning, by the module and by plain loops.</summary>
    /// <param name="passes">For each: cycle, orbit, station, row number, slack, late and early.</param>
    public static void Time(int policy, int counterBits, int[] passes, Printer print)
    {
        long moduleTicks = long.MaxValue;
        long plainTicks = long.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            var config = new LearnerConfig { Policy = (Policy)policy, CounterBits = counterBits };
            var learner = new Learner(config);
            var plain = new PlainFtl(config.Rows, config.AosOffsets, config.LosOffsets, config.InitialAosSeconds, config.InitialLosSeconds, config.Policy == Policy.Safe);
            long start = DateTime.UtcNow.Ticks;
            for (int at = 0; at < passes.Length; at += IntsPerPass)
            {
                learner.Choose(passes[at], passes[at + 1], passes[at + 2], passes[at + 4]);
                learner.LearnFrames(passes[at], passes[at + 1], passes[at + 2], passes[at + 5], passes[at + 6]);
            }

            long middle = DateTime.UtcNow.Ticks;
            for (int at = 0; at < passes.Length; at += IntsPerPass)
            {
                plain.Choose(passes[at + 3], passes[at + 4]);
                plain.LearnFrames(passes[at + 3], passes[at + 5], passes[at + 6]);
            }

            plainTicks = Least(plainTicks, DateTime.UtcNow.Ticks - middle);
            moduleTicks = Least(moduleTicks, middle - start);
        }

        print("time " + policy + " " + moduleTicks + " " + plainTicks);
    }

    /// <summary>The least ticks of some rounds of a recorded mission, less those of start-up.</summary>
    public static void Mission(byte[][] tapes, int policy, int counterBits, Printer print)
    {
        var config = new ModuleConfig { Learner = new LearnerConfig { Policy = (Policy)policy, CounterBits = counterBits } };
        print("mission " + (LeastTicks(new TapeRun(tapes, null), config) - LeastTicks(new TapeRun(new byte[0][], null), config)));
    }

    private static long LeastTicks(TapeRun devices, ModuleConfig config)
    {
        long least = long.MaxValue;
        for (int round = 0; round < 3 * Rounds; round++)
        {
            long start = DateTime.UtcNow.Ticks;
            devices.Run(config);
            least = Least(least, DateTime.UtcNow.Ticks - start);
        }

        return least;
    }

    private static long Least(long x, long y) => x < y ? x : y;

    private static void Ignore(string line)
    {
    }
}
