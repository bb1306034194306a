using System;

namespace OnboardFtl.Flight;

/// <summary>SLIP framing (RFC 1055). An instance gathers the frames of one stream into a packet.</summary>
/// <remarks>Searching and copying are native on nanoCLR and escapes are rare, so no loop here goes byte by byte.</remarks>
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
        frame[0] = End;
        Array.Copy(packet.Bytes, 0, frame, 1, packet.Length);

        // The escape byte goes first, because escaping an END makes more of them.
        int end = EscapeEach(BoxedEscape, EscapedEscape, frame, packet.Length + 1);
        end = EscapeEach(BoxedEnd, EscapedEnd, frame, end);
        frame[end] = End;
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
        if (!_isSkipping && dataEnd > at)
        {
            Gather(input, at, dataEnd - at);
        }

        if (frameEnd < 0)
        {
            return end;
        }

        _isSkipping = false;
        if (_length > 0)
        {
            EndFrame(Status.Ok);
        }

        return frameEnd + 1;
    }

    /// <summary>Replaces a byte by its escape wherever it stands in a frame, and returns the frame's new end.</summary>
    private static int EscapeEach(object special, byte escaped, byte[] frame, int end)
    {
        // At most packet turns.
        for (int at = 1; (at = Array.IndexOf(frame, special, at, end - at)) >= 0; at += 2)
        {
            Array.Copy(frame, at, frame, at + 1, end++ - at);
            frame[at] = Escape;
            frame[at + 1] = escaped;
        }

        return end;
    }

    private void Gather(byte[] input, int at, int count)
    {
        int taken = Numbers.Min(count, Packet.Bytes.Length - _length);
        Array.Copy(input, at, Packet.Bytes, _length, taken);
        _length += taken;
        if (taken < count)
        {
            _isSkipping = true;
            EndFrame(Status.BadLength);
        }
    }

    /// <summary>Undoes the escapes in place. A bad one ends the packet where it stands.</summary>
    private void EndFrame(Status fault)
    {
        byte[] bytes = Packet.Bytes;
        int length = _length;

        // At most frame / 2 turns.
        for (int at = 0; at < length && (at = Array.IndexOf(bytes, BoxedEscape, at, length - at)) >= 0; at++)
        {
            int escaped = at + 1 < length ? bytes[at + 1] : End;
            if (escaped != EscapedEnd && escaped != EscapedEscape)
            {
                fault = fault == Status.Ok ? Status.BadEscape : fault;
                length = at;
                break;
            }

            Array.Copy(bytes, at + 1, bytes, at, --length - at);
            bytes[at] = escaped == EscapedEnd ? End : Escape;
        }

        Packet.Length = length;
        _length = 0;
        Fault = fault;
        HasFrame = true;
    }
}
