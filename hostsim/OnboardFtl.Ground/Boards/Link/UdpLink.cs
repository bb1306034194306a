using System.Net;
using System.Net.Sockets;

namespace OnboardFtl.Ground.Boards;

/// <summary>
/// A UDP socket as a board sees it: each datagram that comes reads as a SLIP frame, and each frame that is written
/// goes as one bare packet to the latest sender.
/// </summary>
internal sealed class UdpLink : ILink, IDisposable
{
    /// <summary>More than any command.</summary>
    private const int LongestDatagram = 4096;

    private readonly Socket _socket;
    private readonly Packet _datagram = new(LongestDatagram);
    private readonly byte[] _frame = new byte[Slip.LongestFrame(LongestDatagram)];
    private readonly TelemetryReader _telemetry = new();
    private ArraySegment<byte> _unread = ArraySegment<byte>.Empty;
    private EndPoint? _sender;

    public UdpLink(IPEndPoint address)
    {
        _socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            _socket.Bind(address);
        }
        catch (SocketException error)
        {
            _socket.Dispose();
            throw new InputException($"cannot listen on UDP {address}: {error.Message}");
        }
    }

    public string Name => $"UDP {_socket.LocalEndPoint}";

    public int Read(byte[] buffer)
    {
        if (_unread.Count == 0 && _socket.Poll(0, SelectMode.SelectRead))
        {
            Receive();
        }

        int count = Math.Min(buffer.Length, _unread.Count);
        _unread[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    public void Write(byte[] buffer, int count)
    {
        foreach (Packet report in _telemetry.Take(buffer, count))
        {
            if (_sender is { } sender)
            {
                IgnoreFailure(() => _socket.SendTo(report.Bytes.AsSpan(0, report.Length), sender));
            }
        }
    }

    public void Dispose() => _socket.Dispose();

    /// <summary>
    /// A ground system that has gone must not stop the board. Windows reports that even on the next receive.
    /// </summary>
    private static void IgnoreFailure(Action transfer)
    {
        try
        {
            transfer();
        }
        catch (SocketException)
        {
        }
    }

    private void Receive() => IgnoreFailure(() =>
    {
        EndPoint sender = _socket.LocalEndPoint!;
        _datagram.Length = _socket.ReceiveFrom(_datagram.Bytes, ref sender);
        _sender = sender;
        _unread = new ArraySegment<byte>(_frame, 0, Slip.Encode(_datagram, _frame));
    });
}
