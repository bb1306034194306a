namespace OnboardFtl.Ground.Files;

/// <summary>
/// Remarks on lines of one file, kept up to a cap so that a wholly wrong file does not flood the screen.
/// </summary>
internal sealed class LineNotes(string file, int cap = LineNotes.Cap)
{
    public const int Cap = 20;

    private readonly List<(int Line, string Text)> _notes = [];

    public int Count { get; private set; }

    public void Add(int line, string text)
    {
        if (++Count <= cap)
        {
            _notes.Add((line, text));
        }
    }

    public List<string> Lines(string whatTheRestAre)
    {
        List<string> lines = [.. _notes.OrderBy(note => note.Line).Select(note => $"{file}:{note.Line}: {note.Text}")];
        return Count > cap ? [.. lines, $"{file}: and {Count - cap} more {whatTheRestAre}"] : lines;
    }
}
