using System.Text;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// A loop in a method's IL: the instructions from the target of a backward branch to the last such branch.
/// </summary>
/// <param name="Bound">The formula in the comment "At most ... turns." above it, if there is one.</param>
/// <param name="IsInAll">
/// Whether the comment ends "turns in all.", and so bounds the sum over one call of the method.
/// </param>
internal sealed partial record Loop(MethodDefinition Method, int First, int Last, string? Bound, bool IsInAll)
{
    public string Name => $"{CallGraph.NameOf(Method)} at IL_{First:x4}";

    /// <summary>Reads a module with its embedded sources, if it has any.</summary>
    public static ModuleDefinition ReadModule(byte[] assembly) => ModuleDefinition.ReadModule(
        new MemoryStream(assembly),
        new ReaderParameters { SymbolReaderProvider = new DefaultSymbolReaderProvider(throwIfNoSymbol: false) });

    /// <summary>Inner loops come first.</summary>
    public static List<Loop> In(MethodDefinition method) =>
    [
        .. CallGraph.CodeOf(method)
            .SelectMany(BackwardBranchesOf)
            .GroupBy(branch => branch.First)
            .Select(branches => (First: branches.Key, Last: branches.Max(branch => branch.Last)))
            .OrderBy(span => span.Last - span.First)
            .Select(span => WithComment(method, span.First, span.Last)),
    ];

    public static IEnumerable<Instruction> SuccessorsOf(Instruction step) =>
        step.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw
            ? TargetsOf(step)
            : TargetsOf(step).Append(step.Next);

    public static IEnumerable<Instruction> TargetsOf(Instruction step) =>
        step.Operand as Instruction[] ?? (step.Operand is Instruction target ? [target] : []);

    public bool Contains(Instruction step) => step.Offset >= First && step.Offset <= Last;

    /// <summary>Whether two loops overlap without one lying in the other, which only a goto makes.</summary>
    public bool Crosses(Loop other) => First < other.First && other.First <= Last && Last < other.Last;

    private static IEnumerable<(int First, int Last)> BackwardBranchesOf(Instruction step) =>
        TargetsOf(step).Where(target => target.Offset <= step.Offset).Select(target => (target.Offset, step.Offset));

    private static Loop WithComment(MethodDefinition method, int first, int last)
    {
        Match comment = BoundComment().Match(LineAbove(method, first, last) ?? "");
        string? bound = comment.Success ? comment.Groups[1].Value : null;
        return new Loop(method, first, last, bound, IsInAll: comment.Groups[2].Success);
    }

    private static string? LineAbove(MethodDefinition method, int first, int last)
    {
        SequencePoint? top = method.DebugInformation.SequencePoints
            .Where(point => !point.IsHidden && point.Offset >= first && point.Offset <= last)
            .MinBy(point => point.StartLine);
        var source = top?.Document.CustomDebugInformations.OfType<EmbeddedSourceDebugInformation>().FirstOrDefault();
        if (top is null || source is null)
        {
            return null;
        }

        // The first line of a do loop is that of its first statement.
        return Encoding.UTF8.GetString(source.Content).Split('\n').Take(top.StartLine - 1)
            .Select(line => line.Trim()).LastOrDefault(line => line is not ("{" or "do"));
    }

    [GeneratedRegex(@"^// At most (.+) turns( in all)?\.$")]
    private static partial Regex BoundComment();
}
