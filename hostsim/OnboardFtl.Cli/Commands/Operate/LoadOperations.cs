using OnboardFtl.Ground.Bench;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Link;
using OnboardFtl.Ground.Replay;
using OnboardFtl.Ground.Tables;

namespace OnboardFtl.Cli.Commands;

/// <summary>The operators' commands that put another table, or a table of another shape, on a board.</summary>
internal sealed class LoadOperations(Terminal terminal)
{
    private const int PollMs = 200;

    public Operation Load(Command command)
    {
        var path = command.Input("IMAGE", "A memory image, as 'replay --state' or 'operate save' writes it.", required: true);
        return (parsed, board) =>
        {
            string name = parsed.GetValue(path)!;
            var image = BoardImage.Read(InputFile.Read(name));
            if (image.Module.Events.Losses > 0)
            {
                throw new InputException($"{name}: the image is damaged: {image.Module.Events.Losses} records are lost, so it was not sent");
            }

            var (upload, begun) = Begin(board, image);
            SendChunks(board, upload, begun);
            var state = (UploadState)Finish(board, upload).Get(LoadReport.State);
            terminal.Line(state == UploadState.None
                ? $"The board flies the table of {name}: {image.Rows.Count()} rows, policy {upload.Shape.Policy.Word()}."
                : $"The table of {name} is on board and checked. "
                    + "It has another shape (grid, counter width or rows), and takes effect with 'operate restart', which clears the history.");
        };
    }

    public Operation Restart(Command command)
    {
        var force = command.Flag("--force", "Go on even if storage does not hold all that RAM holds.");
        return (parsed, board) =>
        {
            bool reshapes = board.Upload() == UploadState.Checked;
            Packet before = board.Housekeeping();
            long clockLeadMs = before.SentAtMs() - board.Port.NowMs;
            bool isStored = before.Storage() == StorageState.Ok || (reshapes && before.Storage() == StorageState.Uploading);
            if (!isStored && !parsed.GetValue(force))
            {
                throw new InputException($"{board.Port.Name}: storage is {BoardView.Snake(before.Storage())}, so a restart would lose what only RAM holds; add --force");
            }

            if (!RestartNow(board, insists: !isStored))
            {
                terminal.Line("A pass is under way, so the board restarts at its LOS. It keeps its time, unless its firmware is older than 0.3.0.");
                return;
            }

            if (before.ClockState() == ClockState.Running)
            {
                board.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, board.Port.NowMs + clockLeadMs));
            }

            Packet after = board.Housekeeping();
            string time = after.ClockState() == ClockState.Running ? Utc.Format(after.SentAtMs()) : "unset";
            terminal.Line($"The board has restarted with {Describe(new BoardReader(board).ReadShape().Learner)}. Its time is {time}.");
            if (reshapes && board.Upload() != UploadState.None)
            {
                throw new InputException($"{board.Port.Name}: the uploaded table proved damaged or unfit, and did not take effect; run 'operate load' again");
            }
        };
    }

    /// <summary>False if the board puts it off for a pass.</summary>
    /// <param name="insists">Whether to ask again, which ends the board's wait for failing storage.</param>
    private static bool RestartNow(BoardClient board, bool insists)
    {
        bool hasStarted = false;
        board.Listener = report => hasStarted |= report.IsStart();
        board.Do(Packets.Command(Flight.Restart.Id));
        if (insists)
        {
            board.Listen(PollMs);
            if (!hasStarted)
            {
                board.Do(Packets.Command(Flight.Restart.Id));
            }
        }

        for (long deadlineMs = board.Port.NowMs + board.PatienceMs; !hasStarted; board.Listen(PollMs))
        {
            if (board.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id).Get(PassReport.State) == (int)PassState.Chosen)
            {
                return false;
            }

            if (!hasStarted && board.Port.NowMs > deadlineMs)
            {
                throw new InputException($"{board.Port.Name}: the board took the command but has not said that it restarted; see 'operate history'");
            }
        }

        return true;
    }

    private static string Describe(LearnerConfig shape) => $"{shape.Rows} rows of {shape.AosOffsets.Length} × {shape.LosOffsets.Length} pairs";

    /// <summary>On the board's grid the table keeps the board's rows, unless the image has more and the board can take them.</summary>
    private static (TableUpload Upload, Packet Report) Begin(BoardClient board, BoardImage image)
    {
        var reader = new BoardReader(board);
        ModuleConfig present = reader.ReadShape();
        LearnerConfig wanted = image.ReadConfig();
        if (wanted.Tracks != reader.ReadConfig().Tracks && board.Housekeeping().Get(Housekeeping.PlannedPasses) > 0)
        {
            throw new InputException($"{board.Port.Name}: the image has other --tracks, and would misread the board's plan; run 'operate clear-plan' first");
        }

        bool isSameGrid = wanted.HasGridOf(present.Learner);
        var upload = new TableUpload(image, isSameGrid ? Math.Max(wanted.Rows, present.Learner.Rows) : wanted.Rows, present);
        Reply reply = board.Send(upload.Begin(), LoadReport.Id);
        if (!reply.IsDone && upload.Reshapes && isSameGrid && image.Rows.Count() <= present.Learner.Rows)
        {
            upload = new TableUpload(image, present.Learner.Rows, present);
            reply = board.Send(upload.Begin(), LoadReport.Id);
        }

        long tableBytes = ShapeFinder.TableBytes(wanted.Rows, ShapeFinder.RowWords(wanted));
        return reply.IsDone ? (upload, reply.Last(LoadReport.Id)!) : throw new InputException(
            $"{board.Refusal(upload.Begin(), reply.Status).Message} Nothing was changed."
            + (upload.Reshapes ? $" The image has {Describe(wanted)}, in {tableBytes} bytes of RAM; the board has {Describe(present.Learner)}{(isSameGrid ? "" : " on another grid or counter width")}." : ""));
    }

    private static Packet Finish(BoardClient board, TableUpload upload)
    {
        Reply reply = board.Send(upload.Finish());
        return reply.Status switch
        {
            Status.Ok when reply.Reports.Count(report => report.IsEvent(EventId.RecordLost)) is > 0 and var lost =>
                throw new InputException($"{board.Port.Name}: storage lost {lost} records of the table as it took effect; run 'operate load' again"),
            Status.Ok => reply.Last(LoadReport.Id) ?? board.Ask(upload.Finish(), LoadReport.Id),
            Status.NotStored => throw new InputException($"{board.Port.Name}: storage failed while the table was taking effect; the board goes on with that when it recovers"),
            _ => throw board.Refusal(upload.Finish(), reply.Status),
        };
    }

    private static void SendChunk(BoardClient board, Packet chunk)
    {
        Reply reply = board.Send(chunk);
        if (reply.Reports.Find(report => report.IsEvent(EventId.UploadCellBad)) is { } badCell)
        {
            throw new InputException(
                $"{board.Port.Name}: storage has a bad cell among the {badCell.Get(EventReport.Second)} bytes from address {badCell.Get(EventReport.First)}, "
                + "where the upload has to lie. The old table flies on. Replace that chip, or try a table with fewer rows");
        }

        if (!reply.IsDone)
        {
            throw board.Refusal(chunk, reply.Status);
        }
    }

    private void SendChunks(BoardClient board, TableUpload upload, Packet begun)
    {
        if (begun.Get(LoadReport.DisplacesTable) == 1)
        {
            terminal.Warn("storage has no room for two tables, so until this one takes effect a reset leaves the board with its plan but no table");
        }

        int received = begun.Get(LoadReport.ReceivedBytes);
        if (received > 0)
        {
            terminal.Note($"Resuming at byte {received} of {upload.Length}.");
        }

        List<Packet> chunks = [.. upload.ChunksFrom(received)];
        terminal.WithProgress("Sending parts", chunks.Count, done =>
        {
            foreach (Packet chunk in chunks)
            {
                SendChunk(board, chunk);
                done();
            }

            return chunks.Count;
        });
    }
}
