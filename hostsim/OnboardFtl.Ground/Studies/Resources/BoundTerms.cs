using System.Data;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Studies;

/// <summary>The sizes of one configuration, under the names by which loop bounds know them.</summary>
internal sealed partial class BoundTerms
{
    private const int LongestWaitingHistoryBytes = 8 * 21;

    private readonly Dictionary<string, int> _terms;

    public BoundTerms(FlightModule module)
    {
        OrbitTable table = module.Learner.Table;
        RecordBank rows = table.Row.Bank.Records;
        int axis = Math.Max(table.Grid.AosSeconds.Length, table.Grid.LosSeconds.Length);
        int command = new[] { LoadChunk.Id, LearnOutcomes.Id }.Max(id => CommandLengths.Of(id, table.Grid.BitmapBytes));
        _terms = new()
        {
            ["aos"] = table.Grid.AosSeconds.Length,
            ["los"] = table.Grid.LosSeconds.Length,
            ["axis"] = axis,
            ["axis_halvings"] = BitOperations.Log2((uint)axis) + 1,
            ["bits"] = table.Row.Counters.Bits,
            ["plane_words"] = PairSet.WordsFor(table.Grid.PairCount),
            ["sections"] = module.Store.Layout.Banks.Length,
            ["words"] = module.Store.Layout.Banks.Max(bank => bank.Words.Length),
            ["header_words"] = module.Store.Layout.Header.Words.Length,
            ["records"] = Math.Max(rows.Count, StationCounters.Slots),
            ["all_records"] = module.Store.Layout.RecordCount,
            ["pages"] = rows.Pages.Length,
            ["plan_halvings"] = BitOperations.Log2((uint)module.Plan.Records.Count) + 1,
            ["chunk"] = Uplink.ChunkBytes,
            ["packet"] = Math.Max(Downlink.LongestPacket, command),
        };
        int[] runs =
        [
            Slip.LongestFrame(_terms["packet"]),
            8 * _terms["words"],
            module.Plan.Records.Count,
            LongestWaitingHistoryBytes,
        ];
        LongestRun = runs.Max();
    }

    /// <summary>The most elements that one library call copies, clears or searches.</summary>
    public int LongestRun { get; }

    /// <summary>A formula of whole numbers, terms, + - * / and brackets, rounded up. Null if it is none.</summary>
    public long? ValueOf(string? formula)
    {
        string numbers = Term().Replace(formula ?? "", NumberFor);
        if (!Arithmetic().IsMatch(numbers))
        {
            return null;
        }

        try
        {
            using var calculator = new DataTable();
            return (long)Math.Ceiling(Convert.ToDouble(calculator.Compute(numbers, ""), CultureInfo.InvariantCulture));
        }
        catch (InvalidExpressionException)
        {
            return null;
        }
    }

    private string NumberFor(Match term) => _terms.TryGetValue(term.Value, out int value) ? $"{value}" : "?";

    [GeneratedRegex("[a-z_]+")]
    private static partial Regex Term();

    [GeneratedRegex(@"^[\d +*/()-]+$")]
    private static partial Regex Arithmetic();
}
