using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace OnboardFtl.Cli.Tests;

[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class UdpTests : ToolTest
{
    /// <summary>A known answer. Its third byte is SLIP's END, and it asks for every report.</summary>
    private static readonly byte[] Ping = Convert.FromHexString("1801c00000062f11010000161d");

    [TestMethod]
    public void ABoardAnswersTheLatestSenderOnLoopback() => AnswersPings("board");

    [TestMethod]
    public void SoDoesABridge()
    {
        using var board = new BoardProcess();
        AnswersPings("bridge", "--port", board.Port);
    }

    [TestMethod]
    public void ALinkMustBeNamedOnceAndBeFree()
    {
        using var taken = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        Assert.Contains("cannot listen", Run("board", "--udp", $"{((IPEndPoint)taken.Client.LocalEndPoint).Port}").Exits(2).Errors);
        Assert.Contains("one link", Run("board").Exits(2).Errors);
        Assert.Contains("one link", Run("board", "--udp", "0", "--port", PathOf("port")).Exits(2).Errors);
        Assert.Contains("not an IP address", Run("board", "--udp", "0", "--listen", "8080").Exits(2).Errors);
    }

    private static void AnswersPings(params string[] command)
    {
        using Process server = BoardProcess.StartTool([.. command, "--udp", "0"], out string said);
        try
        {
            var address = IPEndPoint.Parse(Regex.Match(said, @"UDP (127\.0\.0\.1:\d+)").Groups[1].Value);
            for (int sender = 0; sender < 2; sender++)
            {
                using var ground = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
                ground.Client.ReceiveTimeout = 30_000;
                ground.Send(Ping.AsSpan(..^1), address);
                ground.Send(Ping, address);
                List<(int, int)> types = [];
                while (!types.Contains((1, 7)))
                {
                    IPEndPoint from = null;
                    byte[] packet = ground.Receive(ref from);
                    Assert.AreEqual(packet.Length - 7, packet[5]);
                    types.Add((packet[7], packet[8]));
                }

                CollectionAssert.AreEqual(new[] { (1, 2), (1, 1), (1, 3), (17, 2), (1, 7) }, types.Where(type => type.Item1 != 5).ToArray());
            }
        }
        finally
        {
            server.Kill();
        }
    }
}
