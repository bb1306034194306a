using System;
using System.Runtime.CompilerServices;

[assembly: System.Reflection.AssemblyVersion("1.0.0.0")]

namespace OnboardFtl.Offenders;

public interface IPort
{
    int Poll();
}

public delegate int Source();

public enum Colour
{
    Red,
}

public static class AfterStartUp
{
    public static int[] Array(int length) => new int[length];

    public static object NewObject() => new();

    public static object Box(int value) => value;

    public static string Text() => "text";

    public static Source Callback(IPort port) => port.Poll;

    public static int StructValue(int value)
    {
        Point point;
        point.X = value;
        return point.X;
    }

    public static byte[] LibraryCall(int value) => BitConverter.GetBytes(value);

    public static int ThroughAnInterface(IPort port) => port.Poll();

    public static bool Even(int value) => value == 0 || Odd(value - 1);

    public static void Throw(Exception error) => throw error;

    public static int Fraction(int value) => (int)(value * 0.5);

    private static bool Odd(int value) => value != 0 && Even(value - 1);
}

/// <summary>Each of these has code that runs after start-up, though no call in the IL names it.</summary>
public sealed unsafe class Escapes
{
    private readonly Source _source = Hoard;
    private readonly delegate*<int> _pointer = &PointedAt;

    public int ThroughADelegate() => _source();

    public int ThroughAPointer() => _pointer();

    public static int ThroughNativeCode() => Native();

    private static int Hoard()
    {
        int total = 0;
        for (int turn = 0; turn < 1_000_000; turn++)
        {
            total += new int[turn].Length;
        }

        return total;
    }

    private static int PointedAt() => new int[4].Length;

    [MethodImpl(MethodImplOptions.InternalCall)]
    private static extern int Native();

    public static class Nested
    {
        public static object Offered() => new();
    }
}

public abstract class Extensible
{
    protected static object ForHeirs() => new();
}

/// <summary>Only the runtime and libraries call these.</summary>
internal sealed class CalledBack
{
    private int[]? _remains;

    public CalledBack() => new System.Threading.Thread(() => _remains = new int[4]).Start();

    ~CalledBack() => _remains = new int[4];

    public override int GetHashCode() => (_remains ?? new int[4]).Length;
}

public static class Loops
{
    public static void Unbounded(IPort port)
    {
        while (port.Poll() > 0)
        {
        }
    }

    public static void BoundedByNonsense(IPort port)
    {
        // At most few turns.
        while (port.Poll() > 0)
        {
        }
    }

    /// <summary>Its inner bound is false for a count over 16.</summary>
    public static int Nested(int count)
    {
        int sum = 0;

        // At most 3 turns.
        for (int outer = 0; outer < 3; outer++)
        {
            // At most los turns.
            for (int inner = 0; inner < count; inner++)
            {
                sum += inner < 0 ? 0 : TestedLast(5);
            }
        }

        return sum;
    }

    public static int Staircase(int rise)
    {
        int height = 0;

        // At most aos turns.
        for (int step = 1; step <= 16; step++)
        {
            int top = step * rise;

            // At most los turns in all.
            while (height < top)
            {
                height++;
            }
        }

        return height;
    }

    public static int TestedLast(int count)
    {
        // At most (los + 4) / 4 turns.
        do
        {
            count--;
        }
        while (count > 0);

        return count;
    }
}

/// <summary>Nothing calls these, but they are wrong on nanoCLR even at start-up.</summary>
internal static class Anywhere
{
    public static int Unsigned(uint value) => (int)value >> 3;

    public static long WidenedByte(byte value) => value;

    public static int Checked(int value) => checked(value + 1);

    public static string EnumName(Colour colour) => colour.ToString();

    public static T Generic<T>(T value) => value;

    public static int Grid(int[,] cells) => cells[0, 0];

    public static unsafe int Stack(int length)
    {
        byte* bytes = stackalloc byte[length];
        return bytes[0];
    }
}

/// <summary>Allocating and calling a delegate at start-up are allowed.</summary>
public sealed class Innocent(int length)
{
    private static readonly int[] Shared = new int[4];

    private readonly int[] _values = new int[length + new Source(Spare)()];

    public void Wipe() => System.Array.Clear(_values, 0, _values.Length);

    private static int Spare() => Shared.Length;
}

internal struct Point
{
    public int X;
}

internal sealed class HiddenPort : IPort
{
    private int[]? _buffer;

    int IPort.Poll() => (_buffer = new int[4]).Length + _buffer[0];
}
