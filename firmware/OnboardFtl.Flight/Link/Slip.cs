using System;

namespace OnboardFtl.Flight;

/// <summary>SLIP framing (RFC 1055). An instance gathers the frames of one stream into a packet.</summary>
/// <remarks>Searching and copying are native on nanoCLR and escapes are rare, so a frame without any is never walked byte by byte.</remarks>
internal sealed class Slip(int longestPacket)
{
    private const byte End = 0xC0;
    private const byte Escape = 0xDB;
    private const byte EscapedEnd = 0xDC;
    private const byte EscapedEscape = 0xDD;

    // Array.IndexOf takes an object, so these are boxed once, at start-up.
    private static readonly object BoxedEnd = End;
    private static readonly object BoxedEscape = Escape;

    /// <summary>The latest frame. It has room for one that is all escapes.</summary>
    public readonly Packet Packet = new(2 * longestPacket);

    /// <summary>Whether the latest <see cref="Decode"/> stopped at the end of a frame, good or bad.</summary>
    public bool HasFrame;

    /// <summary>What is wrong with that frame, if anything.</summary>
    public Status Fault;

    private int _length;
    private bool _isSkipping;

    public static int LongestFrame(int packetBytes) => (2 * packetBytes) + 2;

    /// <summary>Frames a packet and returns the frame's length. The leading END flushes any noise before it.</summary>
    public static int Encode(Packet packet, byte[] frame)
    {
        byte[] bytes = packet.Bytes;
        int length = packet.Length;
        int plain = CountBefore(BoxedEnd, bytes, CountBefore(BoxedEscape, bytes, length));
        frame[0] = End;
        Array.Copy(bytes, 0, frame, 1, plain);
        int end = plain;

        // At most packet turns.
        for (int at = plain; at < length; at++)
        {
            int value = bytes[at];
            if (value == End || value == Escape)
            {
                frame[++end] = Escape;
                value = value == End ? EscapedEnd : EscapedEscape;
            }

            frame[++end] = (byte)value;
        }

        frame[++end] = End;
        return end + 1;
    }

    /// <summary>Takes input up to the end of a frame, and returns where it stopped.</summary>
    /// <remarks>A frame that is too long ends there and then, so even an endless one is counted. The rest of it is skipped.</remarks>
    public int Decode(byte[] input, int at, int end)
    {
        HasFrame = false;

        // At most chunk turns.
        for (; at < end && _length == 0 && input[at] == End; at++)
        {
            _isSkipping = false;
        }

        int frameEnd = at < end ? Array.IndexOf(input, BoxedEnd, at, end - at) : -1;
        int dataEnd = frameEnd < 0 ? end : frameEnd;
        bool overflows = !_isSkipping && dataEnd > at && !Gather(input, at, dataEnd - at);
        _isSkipping = frameEnd < 0 && (_isSkipping || overflows);
        if (overflows || (frameEnd >= 0 && _length > 0))
        {
            EndFrame(overflows ? Status.BadLength : Status.Ok);
        }

        return frameEnd < 0 ? end : frameEnd + 1;
    }

    /// <summary>How many of the first bytes come before a special one.</summary>
    private static int CountBefore(object special, byte[] bytes, int count)
    {
        int at = count == 0 ? -1 : Array.IndexOf(bytes, special, 0, count);
        return at < 0 ? count : at;
    }

    /// <summary>False if not all of it fits.</summary>
    private bool Gather(byte[] input, int at, int count)
    {
        int taken = Numbers.Min(count, Packet.Bytes.Length - _length);
        Array.Copy(input, at, Packet.Bytes, _length, taken);
        _length += taken;
        return taken == count;
    }

    /// <summary>Undoes the escapes in place. A bad one ends the packet where it stands.</summary>
    private void EndFrame(Status fault)
    {
        byte[] bytes = Packet.Bytes;
        int end = _length;
        int length = CountBefore(BoxedEscape, bytes, end);

        // At most frame turns.
        for (int at = length; at < end; at++)
        {
            int value = bytes[at];
            if (value == Escape)
            {
                int escaped = ++at < end ? bytes[at] : End;
                if (escaped != EscapedEnd && escaped != EscapedEscape)
                {
                    fault = fault == Status.Ok ? Status.BadEscape : fault;
                    break;
                }

                value = escaped == EscapedEnd ? End : Escape;
            }

            bytes[length++] = (byte)value;
        }

        Packet.Length = length;
        _length = 0;
        Fault = fault;
        HasFrame = true;
    }
}
