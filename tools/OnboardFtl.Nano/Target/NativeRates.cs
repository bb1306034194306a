using System;

namespace OnboardFtl.Nano.Target;

/// <summary>Times the library calls that flight code makes, beside a loop that only counts. It is meant for nanoCLR.</summary>
internal static class NativeRates
{
    public const int Elements = 512;

    /// <summary>The IL of one turn of that loop.</summary>
    public const int InstructionsPerTurn = 7;

    private const int Turns = 20_000;
    private const int Rounds = 5;

    /// <summary>Prints the least ticks of: the bare loop, a copy of no words, a copy of many, a clear, a search and a conversion.</summary>
    public static void Time(Printer print)
    {
        string line = "rates";
        for (int kind = 0; kind < 6; kind++)
        {
            long least = long.MaxValue;
            for (int round = 0; round < Rounds; round++)
            {
                long ticks = TicksOf(kind);
                least = ticks < least ? ticks : least;
            }

            line += " " + least;
        }

        print(line);
    }

    private static long TicksOf(int kind)
    {
        long[] from = new long[Elements];
        long[] to = new long[Elements];
        byte[] bytes = new byte[Elements];
        object absent = (byte)1;
        long start = DateTime.UtcNow.Ticks;
        if (kind == 0)
        {
            for (int i = 0; i < Turns; i++)
            {
            }
        }

        for (int i = 0; kind is 1 or 2 && i < Turns; i++)
        {
            Array.Copy(from, 0, to, 0, kind == 1 ? 0 : Elements);
        }

        for (int i = 0; kind == 3 && i < Turns; i++)
        {
            Array.Clear(to, 0, Elements);
        }

        for (int i = 0; kind == 4 && i < Turns; i++)
        {
            _ = Array.IndexOf(bytes, absent, 0, Elements);
        }

        for (int i = 0; kind == 5 && i < Turns; i++)
        {
            _ = BitConverter.ToInt64(bytes, 0);
        }

        return DateTime.UtcNow.Ticks - start;
    }
}
