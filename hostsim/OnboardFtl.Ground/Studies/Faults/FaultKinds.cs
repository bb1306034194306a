using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>The faults that a campaign draws from. Link faults come besides, on any transfer.</summary>
internal static class FaultKinds
{
    /// <summary>Strikes as the pass ends, so the mission itself arms it.</summary>
    public static Fault PowerCut { get; } = new("power_cuts", "Power cuts in a write") { BlindsTheWatch = true };

    /// <summary>Strikes the ground's report, so the mission itself types it.</summary>
    public static Fault CycleTypo { get; } =
        new("cycle_typos", "Reports with a cycle far too high") { BlindsTheWatch = true };

    /// <summary>Is in the plan of both boards, so the mission itself shortens the pass.</summary>
    public static Fault ShortPass { get; } =
        new("short_passes", "Passes that no pair fits") { After = ExpectNothingFits };

    public static IReadOnlyList<Fault> All { get; } =
    [
        PowerCut,
        new("ram_flips", "Bit flips in RAM") { Before = FlipInRam, After = Scrub },
        new("order_flips", "Bit flips in the plan's order") { Before = FlipInOrder, After = Scrub },
        new("stored_flips", "Bit flips in storage") { Before = scene => FlipInStorage(scene), After = Scrub },
        new("stuck_bits", "Stuck bits in storage, with a reset") { Before = StickABit, After = FreeTheBit },
        new("bursts", "Bad bytes across two copies, with a reset") { Before = SpoilBothCopies },
        new("silent_starts", "Starts with storage not answering") { Before = StartInSilence },
        new("slow_buses", "Commands over a slow bus, in a pass") { During = CommandSlowly, BlindsTheWatch = true },
        new("resets", "Resets in a pass") { During = Reset, BlindsTheWatch = true, TakesTheTime = true },
        new("wrong_times", "Times set far ahead and put right") { Before = SetWrongTime, TakesTheTime = true },
        new("wrong_times_in_pass", "The same in a pass")
        {
            During = SetWrongTime,
            BlindsTheWatch = true,
            TakesTheTime = true,
        },
        new("corrections", "Time corrections in a pass") { During = CorrectTheTime, BlindsTheWatch = true },
        new("stopped_clocks", "Clocks held or left unset") { Before = StopTheClock },
        new("replans", "Plans cleared and sent again, in a pass") { During = Replan },
        new("stuck_locks", "Lock lines stuck high") { Before = StickTheLock, BlindsTheWatch = true },
        CycleTypo,
        new("old_reports", "Old reports after a new one") { After = SendOldReports, BlindsTheWatch = true },
        ShortPass,
        new("noise_floods", "Steady link noise, with a flip to scrub") { Before = FloodTheLink },
    ];

    private static void Scrub(FaultScene scene) => scene.Victim.IdleForALap();

    private static void FlipInRam(FaultScene scene)
    {
        var (bank, slot) = PickRecord(scene);
        int word = (slot * bank.Words.Length) + (scene.Draws.Chance(0.25) ? 0 : scene.Draws.Below(bank.Words.Length));
        bank.Pages[word / bank.Pages[0].Length][word % bank.Pages[0].Length] ^= 1L << scene.Draws.Below(64);
    }

    private static void FlipInOrder(FaultScene scene)
    {
        ushort[] entries = scene.Victim.Module.Plan.Order.Entries;
        int index = scene.Draws.Chance(0.5) ? 0 : scene.Draws.Below(entries.Length);
        entries[index] ^= (ushort)(1 << scene.Draws.Below(16));
    }

    private static (int Address, int Mask) FlipInStorage(FaultScene scene)
    {
        var (bank, slot) = PickRecord(scene);
        int address = scene.Victim.Module.Store.Layout.AddressOf(bank, slot) + scene.Draws.Below(2 * bank.CopyBytes);
        int mask = 1 << scene.Draws.Below(8);
        scene.Victim.Storage.Bytes[address] ^= (byte)mask;
        return (address, mask);
    }

    private static void StickABit(FaultScene scene)
    {
        scene.Victim.Storage.StuckBit = FlipInStorage(scene);
        Restart(scene.Victim);
    }

    private static void FreeTheBit(FaultScene scene)
    {
        scene.Victim.Storage.StuckBit = null;
        Scrub(scene);
    }

    private static void SpoilBothCopies(FaultScene scene)
    {
        ImageLayout layout = scene.Victim.Module.Store.Layout;
        var (bank, slot) = scene.Draws.Chance(0.5) ? (layout.Header, 0) : PickRecord(scene);
        int meeting = layout.AddressOf(bank, slot) + bank.CopyBytes;
        scene.Victim.Storage.Bytes[meeting - 1] ^= (byte)(1 + scene.Draws.Below(255));
        scene.Victim.Storage.Bytes[meeting] ^= (byte)(1 + scene.Draws.Below(255));
        Restart(scene.Victim);
    }

    private static void StartInSilence(FaultScene scene)
    {
        scene.Victim.Storage.ReadsToFail = 2 + scene.Draws.Below(100);
        Restart(scene.Victim);
        Scrub(scene);
    }

    private static void CommandSlowly(FaultScene scene)
    {
        scene.Victim.Storage.TransferMs = 1000;
        scene.Victim.Client.Do(Packets.ToMode(Mode.Active));
        scene.Victim.Storage.TransferMs = 0;
        scene.Victim.Board.Settle();
    }

    private static void Reset(FaultScene scene)
    {
        scene.Victim.Board.Restart();
        scene.Victim.Board.Stall(5000);
        scene.Victim.SetClock();
    }

    private static void SetWrongTime(FaultScene scene)
    {
        long errorMs = scene.Draws.Chance(0.5) ? 30 * Utc.DayMs : (long)(scene.Draws.Between(0.01, 7) * Utc.DayMs);
        scene.Victim.SetClock(errorMs);
        scene.Victim.RunTo(scene.Victim.NowMs + 1000);
        scene.Victim.SetClock();
    }

    private static void CorrectTheTime(FaultScene scene)
    {
        scene.Victim.SetClock(scene.Draws.Chance(0.5) ? 2100 : -2100);
        scene.Victim.RunTo(scene.Victim.NowMs + 5000);
        scene.Victim.SetClock();
    }

    private static void StopTheClock(FaultScene scene)
    {
        if (scene.Draws.Chance(0.5))
        {
            scene.Victim.Board.Restart();
        }
        else
        {
            scene.Victim.Client.Do(Packets.Step(scene.Victim.NowMs));
        }

        scene.Victim.SetClockIfAsked();
    }

    /// <summary>
    /// Half of the new plans leave out the pass under way. The link is spared its faults, or retries might outlast the
    /// pass.
    /// </summary>
    private static void Replan(FaultScene scene)
    {
        var quiet = new BoardClient(scene.Victim.Board);
        quiet.Do(Packets.ClearPlan());
        foreach (Pass pass in scene.Planned.Skip(scene.Draws.Below(2)))
        {
            quiet.Do(Packets.Plan(pass));
        }
    }

    private static void StickTheLock(FaultScene scene) =>
        scene.Victim.Lock = (scene.Victim.NowMs, scene.Pass.LosMs + 1);

    /// <summary>
    /// They tell of cycles before the mission's first, and of no delay, so a board that holds firm gains nothing.
    /// </summary>
    private static void SendOldReports(FaultScene scene)
    {
        OrbitTable table = scene.Victim.Module.Learner.Table;
        bool hasDelays = table.Open(scene.Pass.ModuleOrbit, scene.Pass.StationCode)
            && table.Row.LateTenths >= 0
            && table.Row.EarlyTenths >= 0;

        // A row that still holds a mistyped cycle would meet its second fault.
        if (hasDelays && !table.Row.IsNewestDoubted)
        {
            foreach (int age in Enumerable.Range(0, 5))
            {
                Pass old = scene.Pass with
                {
                    ModuleCycle = (scene.FirstCycle - 1 - age) & Learner.MaxNumber,
                    FirstFrameMs = scene.Pass.AosMs,
                    LastFrameMs = scene.Pass.LosMs,
                };
                scene.Victim.Client.Send(LinkPilot.Signal(old, default, Feedback.Frames)!);

                // A station's counters rightly take a pass of any age, so the twin's must hear of it too.
                if (table.Policy.UsesCounters)
                {
                    scene.Twin.Client.Send(LinkPilot.Signal(old, default, Feedback.Frames)!);
                }
            }
        }
    }

    private static void ExpectNothingFits(FaultScene scene)
    {
        Packet report = scene.Victim.Client.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);
        var choice = (Status)report.Get(PassReport.Choice);
        bool foundNoPair = choice is Status.NothingFits or Status.TableFull;
        Expect(foundNoPair, $"a pass too short for its dump was reported as {choice}");
    }

    private static void FloodTheLink(FaultScene scene)
    {
        int repairs = scene.Victim.Module.Events.Repairs;
        FlipInStorage(scene);
        scene.Victim.IdleForALap([.. Enumerable.Range(0, 50).Select(_ => (byte)scene.Draws.Below(0xC0))]);
        Expect(scene.Victim.Module.Events.Repairs > repairs, "noise on the link kept the scrubber from a damaged copy");
    }

    private static void Restart(OrbitingBoard victim)
    {
        victim.Board.Restart();
        victim.SetClock();
    }

    private static void Expect(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(otherwise);
        }
    }

    /// <summary>Half the faults aim at the row that is about to be used.</summary>
    private static (RecordBank Bank, int Slot) PickRecord(FaultScene scene)
    {
        RecordBank[] banks = scene.Victim.Module.Store.Layout.Banks;
        RecordBank rows = banks[(int)Section.Rows], bank = banks[scene.Draws.Below(banks.Length)];
        int slot = rows.Keys().ToList().IndexOf(OrbitRow.KeyOf(scene.Pass.ModuleOrbit, scene.Pass.StationCode));
        return slot >= 0 && scene.Draws.Chance(0.5) ? (rows, slot) : (bank, scene.Draws.Below(bank.Count));
    }
}
