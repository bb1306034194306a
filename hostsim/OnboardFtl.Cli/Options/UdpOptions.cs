using System.Net;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Options;

/// <summary>The options of a command that serves a mission control system over UDP.</summary>
internal sealed class UdpOptions(Command command)
{
    private readonly Option<int?> _port = command.Parsed<int?>(
        "--udp", "PORT", "Serve one bare packet a datagram on this port, and answer the latest sender. 0 picks a free port.",
        text => Values.Whole(text, IPEndPoint.MinPort, IPEndPoint.MaxPort));

    private readonly Option<IPAddress?> _address = command.Parsed(
        "--listen", "ADDRESS", "The address to serve --udp on. Default: 127.0.0.1, since the link has no authentication.", ParseAddress);

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(_port) is not null;

    public UdpLink? Open(ParseResult parsed, Terminal terminal)
    {
        IPAddress? address = parsed.GetValue(_address);
        if (parsed.GetValue(_port) is not { } port)
        {
            return address is null ? null : throw new InputException("--listen needs --udp PORT");
        }

        var link = new UdpLink(new IPEndPoint(address ?? IPAddress.Loopback, port));
        if (address is not null && !IPAddress.IsLoopback(address))
        {
            terminal.Warn($"the link has no authentication, so anyone who can reach {link.Name} can command the board");
        }

        return link;
    }

    private static IPAddress ParseAddress(string text) =>
        IPAddress.TryParse(text, out IPAddress? address) && (text.Contains(':') || address.ToString() == text)
            ? address
            : throw new FormatException($"{UserText.Quoted(text)} is not an IP address, such as 127.0.0.1");
}
