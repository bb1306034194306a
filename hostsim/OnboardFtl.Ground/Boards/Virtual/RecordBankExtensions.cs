namespace OnboardFtl.Ground.Boards;

internal static class RecordBankExtensions
{
    /// <summary>The first word of each record, by slot.</summary>
    public static IEnumerable<long> Keys(this RecordBank bank) => Enumerable.Range(0, bank.Count).Select(bank.PeekKey);
}
