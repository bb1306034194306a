namespace OnboardFtl.Flight;

/// <summary>
/// The size of the history's two rings. Records are stored after them, so it is a part of the format.
/// </summary>
internal static class HistorySize
{
    public const int PassBytes = 48;
    public const int EventBytes = 23;

    /// <summary>One more than is promised, since a power cut may spoil the oldest.</summary>
    public const int EventSlots = 65;

    /// <summary>A week at 22 passes a day. A larger plan gets as many as it holds.</summary>
    public static int PassSlots(int planCapacity) => Numbers.Max(160, planCapacity);

    public static int BytesWith(int planCapacity) => (PassSlots(planCapacity) * PassBytes) + (EventSlots * EventBytes);
}
