using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// Seeded passes built to cost the most. The plan is full and the table fills; rows come out of order, so each is
/// searched for; stations outnumber their slots; slack cuts the grid anywhere; leaders are scattered, sparse or in a
/// corner; fields are full of bytes that SLIP has to escape; and all four signals are used.
/// </summary>
internal sealed class HostileMission(LearnerConfig config, int passes)
{
    private const int EscapedWord = 0xC0C0;
    private const int LengthMs = 7_300_000;
    private const long StartMs = 0x01C0_C0C0_C0C0;

    private readonly Draws _draws = new(1);
    private readonly MeteredModule _metered = new(config);
    private readonly Learner _learner = new(config);

    public Dictionary<string, List<long>> Run()
    {
        for (int planned = 1; planned < _metered.Module.Plan.Records.Count; planned++)
        {
            long aosMs = OnboardClock.LastMs - (1000L * (_draws.Chance(0.5) ? planned : 2000 - planned));
            _metered.Send(Packets.Plan(new Pass(0, 0, "", aosMs, aosMs)));
        }

        // A very large table is padded with pinned rows. One orbit too many comes now and then, and finds it full.
        int rows = Math.Min(config.Rows, 1000);
        for (int row = rows; row < config.Rows; row++)
        {
            _metered.Send(Packets.ForRow(PinRow.Id, row, 0));
            _learner.LearnAck(0, row, 0, 0, 0, success: true);
        }

        LearnerStore store = Workloads.StoreOnBlank(_metered, _learner);
        Pass? last = null;
        for (int number = 0; number < passes; number++)
        {
            Pass pass = Draw(number, number < rows ? number : _draws.Below(rows + 1));
            last = number < rows ? pass with { Cycle = EscapedWord + passes } : last;
            Fly(pass);
            Workloads.ChooseLearnAndSave(_metered, _learner, store, pass);
        }

        _metered.Note(Workloads.Load, () => store.Load());
        Workloads.OtherWork(_metered, last!, _draws);
        UseTheLearnerAlone(last!);
        return _metered.Counts;
    }

    /// <summary>
    /// Without a module around it, the learner searches for a damaged key within the call that misses it.
    /// </summary>
    private void UseTheLearnerAlone(Pass pass)
    {
        _learner.OpenPass(pass.Cycle, pass.Orbit, pass.StationCode);
        _learner.Teacher.LearnLock(pass.Cycle, 0, 0);
        _learner.LearnFrames(pass.Cycle, pass.Orbit, pass.StationCode, 3_000_000, 3_000_000);
        _learner.ReadCounters(pass.Orbit, pass.StationCode, new byte[_learner.Table.Grid.PairCount]);
        RecordBank rows = _learner.Table.Row.Bank.Records;
        rows.Pages[0][0] ^= 1L << 20;
        _learner.Table.Settings.Record.Pages[0][0] ^= 1;
        _learner.Choose(pass.Cycle, pass.Orbit, pass.StationCode + 1, pass.SlackMs);
        rows.Pages[^1][^rows.Words.Length] ^= 1L << 20;
        _learner.Choose(pass.Cycle, pass.Orbit, pass.StationCode + 2, pass.SlackMs);
    }

    private Pass Draw(int number, int row)
    {
        long aosMs = StartMs + (number * 2L * LengthMs);
        int widestAosMs = 1000 * config.AosOffsets[^1], widestLosMs = 1000 * config.LosOffsets[^1];
        int cycle = (EscapedWord + (number / config.Rows) + _draws.Below(3)) & Learner.MaxNumber;
        int orbit = (EscapedWord + row) & Learner.MaxNumber;
        return new Pass(cycle, orbit, $"station {row % 40}", aosMs, aosMs + LengthMs)
        {
            FirstFrameMs = aosMs + Delay(widestAosMs),
            LastFrameMs = aosMs + LengthMs - Delay(widestLosMs),
            DumpMs = LengthMs + 1000 - (_draws.Chance(0.1) ? 0 : _draws.Below(widestAosMs + widestLosMs + 2000)),
        };

        int Delay(int widestMs) => (int)(Math.Pow(_draws.Unit(), 2) * widestMs);
    }

    /// <summary>Now and then fills every bit plane of a row at random, as years of passes might.</summary>
    private void Scramble(Learner learner, Pass pass)
    {
        KeyedBank rows = learner.Table.Row.Bank;
        if (_draws.Chance(0.2) && rows.Open(OrbitRow.KeyOf(pass.Orbit, pass.StationCode)) == Lookup.Found)
        {
            var missed = new PairSet(learner.Table.Grid.PairCount);
            for (int plane = 0; plane < 8; plane++)
            {
                int bitmapBytes = learner.Table.Grid.BitmapBytes;
                missed.SetToClearBits([.. Enumerable.Range(0, bitmapBytes).Select(_ => (byte)_draws.Below(256))], 0);
                learner.Table.Row.Counters.Count(missed, plane);
            }

            rows.Commit();
        }
    }

    /// <summary>Another row is left open, so that the pass's own has to be searched for.</summary>
    private void Fly(Pass pass)
    {
        Scramble(_metered.Module.Learner, pass);
        _metered.Feed([]);
        _metered.Module.Learner.Table.Row.Bank.Records.Open(_draws.Below(config.Rows));
        double density = Math.Pow(_draws.Unit(), 4);
        byte[] bits = [.. Enumerable.Range(0, _learner.Table.Grid.BitmapBytes).Select(_ =>
            (byte)(density > 0.7 ? 0xC0 : Enumerable.Range(0, 8).Sum(bit => _draws.Chance(density) ? 1 << bit : 0)))];
        int aosSeconds = config.AosOffsets[_draws.Below(config.AosOffsets.Length)];
        int losSeconds = config.LosOffsets[_draws.Below(config.LosOffsets.Length)];
        var flown = OffsetPair.FromSeconds(aosSeconds, losSeconds);
        _metered.Fly(pass, _draws.Below(5) switch
        {
            0 => null,
            1 => LinkPilot.Signal(pass, flown, Feedback.Frames),
            2 => LinkPilot.Signal(pass, flown, Feedback.Ack),
            _ => Workloads.Outcomes(pass, bits),
        });

        _learner.LearnOutcomes((pass.Cycle - 8) & Learner.MaxNumber, pass.Orbit, pass.StationCode, bits, 0);
        Scramble(_learner, pass);
        _learner.Table.Row.Bank.Records.Open(_draws.Below(config.Rows));
    }
}
