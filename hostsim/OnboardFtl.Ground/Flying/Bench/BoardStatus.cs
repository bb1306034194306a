using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>What an operator wants to know of a live board at a glance.</summary>
/// <param name="Health">Null from a board that has no such report.</param>
/// <param name="Settings">An image with the board's shape and settings.</param>
/// <param name="Stations">Each station's code and rows.</param>
/// <param name="MissedPasses">Those in the plan that ended without being flown.</param>
internal sealed record BoardStatus(
    string Port,
    Packet State,
    Packet? Health,
    BoardImage Settings,
    List<KeyValuePair<int, int>> Stations,
    int MissedPasses)
{
    public static BoardStatus Read(BoardClient board)
    {
        Packet state = board.Housekeeping();
        var reader = new BoardReader(board);
        BoardImage settings = reader.ReadImage(Section.Settings, Section.Options);
        var stations = reader.RowsByStation(settings.Config, state.Get(Housekeeping.RowsUsed));
        bool mayHaveMissed = state.ClockState() != ClockState.Unset && state.Get(Housekeeping.PlannedPasses) > 0;
        int missed = mayHaveMissed ? reader.ReadPlan().Count(pass => pass.LosMs <= state.SentAtMs()) : 0;
        return new BoardStatus(board.Port.Name, state, board.Health(), settings, stations, missed);
    }
}
