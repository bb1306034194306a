using System;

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

/// <summary>Allocating at start-up is allowed.</summary>
public sealed class Innocent(int length)
{
    private readonly int[] _values = new int[length];

    public void Wipe() => System.Array.Clear(_values, 0, _values.Length);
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
