using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Commands;

internal sealed class DictionaryCommand : ToolCommand
{
    private readonly Option<DictionaryFormat?> _format;
    private readonly Option<int?> _apid;
    private readonly LearnerOptions _learner;
    private readonly Option<string?> _output;

    public DictionaryCommand(Terminal terminal)
        : base("dictionary", "Write the packet definitions as XTCE 1.2 or Markdown. One command's length follows the grid.", terminal)
    {
        _format = this.Choice<DictionaryFormat>("--format", "What to write; events is their texts for Yamcs. Default: xtce.");
        _apid = this.ApidOption();
        _learner = new LearnerOptions(this);
        _output = this.OutputOption();
    }

    private enum DictionaryFormat
    {
        Xtce,
        Markdown,
        Events,
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        mission = _learner.Over(mission, parsed);
        LearnerConfig config = mission.Learner.ApplyTo(new LearnerConfig());
        var packets = PacketDictionary.Read(new OffsetGrid(config.AosOffsets, config.LosOffsets).BitmapBytes);
        return Emit(parsed.GetValue(_output), mission.Sources, parsed.GetValue(_format) switch
        {
            DictionaryFormat.Markdown => output => InterfaceDocument.Write(output, packets),
            DictionaryFormat.Events => YamcsEvents.Write,
            _ => output => XtceDictionary.Write(output, packets, parsed.GetValue(_apid) ?? 1),
        });
    }
}
