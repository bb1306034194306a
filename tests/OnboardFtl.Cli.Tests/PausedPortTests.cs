using System.Diagnostics;
using OnboardFtl.Board.Tests;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Tests;

/// <summary>Time-outs on a pseudo-terminal, at both ends of the link.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class PausedPortTests
{
    private const byte FrameEnd = 0xC0;

    [TestMethod]
    public void ABoardOutlastsPausesButNotItsPort()
    {
        using var terminal = new PseudoTerminal();
        using Process board = BoardProcess.StartTool(["board", "--port", terminal.Path], out _);
        string pause = $"kill -STOP {board.Id}; sleep 0.15; kill -CONT {board.Id}";
        for (int pauses = 0; pauses < 60 && !board.HasExited; pauses++)
        {
            // Empty frames keep it reading, so that pauses fall within reads.
            terminal.Write([.. Enumerable.Repeat(FrameEnd, 1000)]);
            using var signals = Process.Start("sh", ["-c", pause]);
            signals.WaitForExit();
            terminal.Read(20);
        }

        Assert.IsFalse(board.HasExited);
        terminal.Dispose();
        Assert.Contains("unplugged", board.StandardError.ReadToEnd());
    }

    [TestMethod]
    public void TheGroundLosesNoByteBetweenShortWaitsOrToAShortBuffer()
    {
        using var terminal = new PseudoTerminal();
        using var port = new SerialBoardPort(terminal.Path);
        byte[] sent = [.. Enumerable.Range(0, 3000).Select(number => (byte)number)], buffer = new byte[2];
        Task sending = Task.Factory.StartNew(() => Array.ForEach([.. sent.Chunk(3)], piece =>
        {
            terminal.Write(piece);
            Thread.Sleep(1 + (piece[0] % 5));
        }), TaskCreationOptions.LongRunning);

        List<byte> received = [];
        for (bool isOver = false; !isOver;)
        {
            bool isSent = sending.IsCompleted;
            int count = port.Read(buffer, isSent ? 1000 : 1);
            received.AddRange(buffer[..count]);
            isOver = isSent && count == 0;
        }

        CollectionAssert.AreEqual(sent, received);
    }
}
