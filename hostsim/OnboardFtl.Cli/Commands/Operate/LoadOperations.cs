using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Commands;

/// <summary>The operators' commands that put another table, or a table of another shape, on a board.</summary>
internal sealed class LoadOperations(Terminal terminal)
{
    private const int PollMs = 200;

    public Operation Load(Command command)
    {
        var path = command.Input("IMAGE", "A memory image, as 'replay --state' or 'operate save' writes it, or a configuration file.", required: false);
        var learner = new LearnerOptions(command);
        return (parsed, board, mission) =>
        {
            InputFile? file = parsed.GetValue(path) is { } given ? InputFile.Read(given) : null;
            LearnerConfig present = new BoardReader(board).ReadConfig();
            BoardImage image = TableToLoad(file, mission, present, config => learner.Over(mission, parsed, config));
            var (upload, begun) = Begin(board, present.Tracks, WithLockLearningOf(present, image));
            SayWhatChanges(present, upload.Shape);
            if (board.Housekeeping().Get(Housekeeping.RowsUsed) is > 0 and var learned)
            {
                terminal.Line($"This replaces the {learned} rows that the board has learned.");
            }

            SendChunks(board, upload, begun);
            string table = image.Rows.Any() ? $"the table of {file!.Name}" : "an empty table";
            terminal.Line((UploadState)Finish(board, upload).Get(LoadReport.State) == UploadState.None
                ? $"The board flies {table}: {image.Rows.Count()} rows, policy {upload.Shape.Policy.Word()}."
                : $"The board has checked {table}. It has another shape, so it takes effect with 'operate restart', which clears the history.");
        };
    }

    public Operation Restart(Command command)
    {
        var force = command.Flag("--force", "Go on even if storage does not hold all that RAM holds.");
        return (parsed, board, mission) =>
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
                terminal.Line(
                    "A pass is under way or near, so the board restarts in the first gap that is long enough. "
                    + "It keeps its time, unless its firmware is older than 0.3.0.");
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

    /// <summary>A load replaces the table, so the mission file alone is loaded only when it is named.</summary>
    /// <param name="withOptions">Gives the mission with the options, and with a configuration file.</param>
    private static BoardImage TableToLoad(
        InputFile? file, Mission mission, LearnerConfig present, Func<InputFile?, Mission> withOptions)
    {
        if (file is not null && !ConfigFile.LooksLikeOne(file))
        {
            return StoredTable(file, withOptions(null).LearnerOptions);
        }

        bool isMissionFile = file is not null && mission.File is not null
            && Path.GetFullPath(file.Name) == Path.GetFullPath(mission.File);
        mission = withOptions(isMissionFile ? null : file);
        if (mission.LearnerOptions.IsEmpty && !isMissionFile)
        {
            throw new InputException("give an image, a configuration or the mission file to load, or --shipped");
        }

        // What a replay would take from its log stays as the board has it.
        LearnerChanges rows = LearnerChanges.None.WithRows(present.Tracks, present.Cycle());
        return BoardImage.Blank(rows.Then(mission.Learner).ApplyTo(new LearnerConfig()));
    }

    private static BoardImage StoredTable(InputFile file, LearnerChanges changes)
    {
        var image = BoardImage.Read(file);
        if (!changes.IsEmpty)
        {
            throw new InputException($"{file.Name}: an image has its own settings; load it without learner options, and change them with 'operate settings'");
        }

        return image.Module.Events.Losses == 0
            ? image
            : throw new InputException($"{file.Name}: the image is damaged: {image.Module.Events.Losses} records are lost, so it was not sent");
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

            // A board that is about to restart answers nothing. One that does, with its storage in order, awaits a gap.
            Packet state = board.Housekeeping();
            bool hasPassAhead = state.ClockState() != ClockState.Unset && state.Get(Housekeeping.PlannedPasses) > 0;
            if (!hasStarted && hasPassAhead && state.Storage() is StorageState.Ok or StorageState.Uploading)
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
    private static (TableUpload Upload, Packet Report) Begin(BoardClient board, int presentTracks, BoardImage image)
    {
        ModuleConfig present = new BoardReader(board).ReadShape();
        LearnerConfig wanted = image.ReadConfig();
        if (wanted.Tracks != presentTracks && board.Housekeeping().Get(Housekeeping.PlannedPasses) > 0)
        {
            throw new InputException($"{board.Port.Name}: the new table has --tracks {wanted.Tracks}, and would misread the board's plan; run 'operate clear-plan' first");
        }

        bool isSameGrid = wanted.HasGridOf(present.Learner);
        int rows = isSameGrid ? Math.Max(wanted.Rows, present.Learner.Rows) : wanted.Rows;
        var (upload, reply) = Offer(board, image, rows, present);
        if (!reply.IsDone && upload.Reshapes && isSameGrid && image.Rows.Count() <= present.Learner.Rows)
        {
            (upload, reply) = Offer(board, image, present.Learner.Rows, present);
        }

        long tableBytes = ShapeFinder.TableBytes(wanted.Rows, ShapeFinder.RowWords(wanted));
        return reply.IsDone ? (upload, reply.Last(LoadReport.Id)!) : throw new InputException(
            $"{board.Refusal(upload.Begin(), reply.Status).Message} Nothing was changed."
            + (upload.Reshapes
                ? $" The new table has {wanted.ShapeBeside(present.Learner)}, and needs {tableBytes} bytes of RAM. "
                    + $"Make it with {present.Learner.OptionsBeside(wanted)}, or let 'onboard-ftl tune' find one that fits a shipped board."
                : ""));
    }

    /// <summary>
    /// Only the hedged policy depends on the stations' counters, so for any other they may be left behind.
    /// </summary>
    private static (TableUpload, Reply) Offer(BoardClient board, BoardImage image, int rows, ModuleConfig present)
    {
        var upload = new TableUpload(image, rows, present);
        Reply reply = board.Send(upload.Begin(), LoadReport.Id);
        if (reply.Status is not (Status.UnknownCommand or Status.TooLargeForStorage))
        {
            return (upload, reply);
        }

        if (upload.Shape.Policy == Policy.Hedged)
        {
            return reply.Status == Status.TooLargeForStorage ? (upload, reply) : throw new InputException(
                $"{board.Port.Name}: the board's firmware is older than the policy hedged; flash today's first");
        }

        upload = new TableUpload(image, rows, present, hasCounters: false);
        return (upload, board.Send(upload.Begin(), LoadReport.Id));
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

    /// <summary>It is switched off because of the board's wiring, which no table knows of.</summary>
    private BoardImage WithLockLearningOf(LearnerConfig present, BoardImage image)
    {
        LearnerConfig wanted = image.ReadConfig();
        if (present.LockLearning || !wanted.LockLearning)
        {
            return image;
        }

        terminal.Line("Lock learning stays off; 'operate settings --lock-learning on' would switch it on.");
        wanted.LockLearning = false;
        return image.With(wanted);
    }

    private void SayWhatChanges(LearnerConfig present, LearnerConfig wanted)
    {
        LearnerSetting.Differences(present, wanted).ForEach(difference => terminal.Line($"This changes {difference}."));
        if (ShippedLimits.ProvenTickOf(BoardImage.Blank(wanted).Module) is > BoardBudgets.TickInstructions and var tick)
        {
            terminal.Warn(FormattableString.Invariant($"with this shape a tick may take {tick:N0} instructions, ")
                + FormattableString.Invariant($"over the budget of {BoardBudgets.TickInstructions:N0}, ")
                + "which may delay the dump line; 'onboard-ftl resources' shows why, and 'onboard-ftl tune' keeps to the budget");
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
