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

    /// <summary>The latest frame.</summary>
    public readonly Packet Packet = new(longestPacket);

    /// <summary>Whether the latest <see cref="Decode"/> stopped at the end of a frame, good or bad.</summary>
    public bool HasFrame;

    /// <summary>What is wrong with that frame, if anything.</summary>
    public Status Fault;

    private int _length;
    private bool _isSkipping;
    private bool _isEscaped;

    public static int LongestFrame(int packetBytes) => (2 * packetBytes) + 2;

    /// <summary>Frames a packet and returns the frame's length. The leading END flushes any noise before it.</summary>
    public static int Encode(Packet packet, byte[] frame)
    {
        byte[] bytes = packet.Bytes;
        int length = packet.Length;
        int plain = Find(BoxedEnd, bytes, 0, Find(BoxedEscape, bytes, 0, length));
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
    /// <remarks>A frame ends at its first fault, so even an endless one is counted. The rest of it is skipped.</remarks>
    public int Decode(byte[] input, int at, int end)
    {
        // At most chunk turns.
        for (; at < end && _length == 0 && !_isEscaped && input[at] == End; at++)
        {
            _isSkipping = false;
        }

        int dataEnd = Find(BoxedEnd, input, at, end);
        bool isAtEnd = dataEnd < end;
        Fault = _isSkipping ? Status.Ok : Gather(input, at, dataEnd);
        if (Fault == Status.Ok && isAtEnd && _isEscaped)
        {
            Fault = Status.BadEscape;
        }

        HasFrame = Fault != Status.Ok || (isAtEnd && _length > 0);
        _isSkipping = !isAtEnd && (_isSkipping || HasFrame);
        if (HasFrame)
        {
            Packet.Length = _length;
            _length = 0;
            _isEscaped = false;
        }

        return isAtEnd ? dataEnd + 1 : end;
    }

    /// <summary>Where a special byte first stands in a range, or else the range's end.</summary>
    private static int Find(object special, byte[] bytes, int start, int end)
    {
        int at = start < end ? Array.IndexOf(bytes, special, start, end - start) : -1;
        return at < 0 ? end : at;
    }

    private Status Gather(byte[] input, int at, int end)
    {
        byte[] bytes = Packet.Bytes;
        int plain = _isEscaped ? 0 : Numbers.Min(Find(BoxedEscape, input, at, end) - at, bytes.Length - _length);
        if (plain > 0)
        {
            Array.Copy(input, at, bytes, _length, plain);
            _length += plain;
        }

        // At most chunk turns.
        for (at += plain; at < end; at++)
        {
            int value = input[at];
            if (_isEscaped && value != EscapedEnd && value != EscapedEscape)
            {
                return Status.BadEscape;
            }

            if (_length == bytes.Length)
            {
                return Status.BadLength;
            }

            if (value != Escape)
            {
                bytes[_length++] = (byte)(!_isEscaped ? value : value == EscapedEnd ? End : Escape);
            }

            _isEscaped = value == Escape;
        }

        return Status.Ok;
    }
}
