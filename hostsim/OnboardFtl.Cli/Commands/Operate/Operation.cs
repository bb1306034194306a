using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Commands;

/// <summary>What one of the operators' commands does with a live board.</summary>
internal delegate void Operation(ParseResult parsed, BoardClient board, Mission mission);

/// <summary>Makes a change on a board and tells the operator.</summary>
internal static class Changes
{
    public static void Change(this Terminal terminal, BoardClient board, Packet command, string outcome)
    {
        Reply reply = board.Send(command);
        bool isDone = reply.IsDone || (reply is { WasRepeated: true, Status: Status.NoSuchRow });
        if (!isDone || (reply.Status != Status.Ok && command.Id() == ClaimStorage.Id))
        {
            throw board.Refusal(command, reply.Status);
        }

        terminal.Confirm(outcome, isStored: reply.Status != Status.NotStored);
    }

    public static void Confirm(this Terminal terminal, string outcome, bool isStored)
    {
        terminal.Line(outcome);
        if (!isStored)
        {
            terminal.Warn(PacketDictionary.Describe(Status.NotStored));
        }
    }
}
