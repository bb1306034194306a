using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Studies;
using OnboardFtl.Offenders;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class ResourceTests
{
    private static readonly string OffendersPath = typeof(AfterStartUp).Assembly.Location;
    private static readonly CallGraph Graph = new([Loop.ReadModule(File.ReadAllBytes(OffendersPath))]);
    private static readonly BoundTerms Terms = new(new BoardImage(new ModuleConfig(), []).Module);
    private static readonly List<Violation> Violations = new CodeRules(Graph, Terms).Check();

    [TestMethod]
    [DataRow("allocation", "AfterStartUp.Array", "makes an array")]
    [DataRow("allocation", "AfterStartUp.NewObject", "makes a new Object")]
    [DataRow("allocation", "AfterStartUp.Box", "boxes")]
    [DataRow("allocation", "AfterStartUp.Text", "makes a string")]
    [DataRow("allocation", "AfterStartUp.Callback", "makes a delegate")]
    [DataRow("allocation", "AfterStartUp.StructValue", "struct Point")]
    [DataRow("allocation", "AfterStartUp.LibraryCall", "BitConverter.GetBytes")]
    [DataRow("allocation", "HiddenPort.OnboardFtl.Offenders.IPort.Poll", "makes an array")]
    [DataRow("hidden call", "Escapes.ThroughADelegate", "the delegate Source")]
    [DataRow("hidden call", "Escapes.ThroughAPointer", "function pointer")]
    [DataRow("hidden call", "Escapes.ThroughNativeCode", "extern method Escapes.Native")]
    [DataRow("loop", "Escapes.Hoard", "no comment")]
    [DataRow("allocation", "Escapes.Hoard", "makes an array")]
    [DataRow("allocation", "Escapes.PointedAt", "makes an array")]
    [DataRow("allocation", "Nested.Offered", "makes a new Object")]
    [DataRow("allocation", "Extensible.ForHeirs", "makes a new Object")]
    [DataRow("allocation", "CalledBack.<.ctor>b__1_0", "makes an array")]
    [DataRow("allocation", "CalledBack.Finalize", "makes an array")]
    [DataRow("allocation", "CalledBack.GetHashCode", "makes an array")]
    [DataRow("recursion", "AfterStartUp.Even", "Even > AfterStartUp.Odd > AfterStartUp.Even")]
    [DataRow("loop", "Loops.Unbounded", "no comment")]
    [DataRow("loop", "Loops.BoundedByNonsense", "cannot bound")]
    [DataRow("throw", "AfterStartUp.Throw", "throws")]
    [DataRow("floating point", "AfterStartUp.Fraction", "r8")]
    [DataRow("unsigned", "Anywhere.Unsigned", "UInt32")]
    [DataRow("unsigned", "Anywhere.WidenedByte", "conv.u8")]
    [DataRow("checked", "Anywhere.Checked", "add.ovf")]
    [DataRow("enum name", "Anywhere.EnumName", "Colour")]
    [DataRow("unsupported", "Anywhere.Generic", "generic")]
    [DataRow("unsupported", "Anywhere.Grid", "multidimensional")]
    [DataRow("unsupported", "Anywhere.Stack", "stackalloc")]
    public void EachRuleNamesTheMethodThatBreaksIt(string rule, string method, string detail) =>
        Assert.Contains(found => found.Rule == rule && found.Where == method && found.Detail.Contains(detail), Violations);

    [TestMethod]
    public void AllocationAtStartUpIsNoViolation() =>
        Assert.DoesNotContain(found => found.Where.StartsWith("Innocent", StringComparison.Ordinal) || (found.Where.StartsWith("Anywhere", StringComparison.Ordinal) && found.Rule == "allocation"), Violations);

    [TestMethod]
    public void TheCountingCopyCountsEachInstructionThatRuns()
    {
        var copy = new CountingCopy().LoadCounting(File.ReadAllBytes(OffendersPath));
        var (even, executed) = (copy.GetType(typeof(AfterStartUp).FullName).GetMethod(nameof(AfterStartUp.Even)), CountingCopy.CounterOf(copy));

        // At 0: ldarg, brfalse, ldc, ret. Otherwise: ldarg, brfalse, ldarg, ldc, sub, call, ret.
        Assert.IsTrue((bool)even.Invoke(null, [0]));
        Assert.AreEqual(4, executed());
        Assert.IsFalse((bool)even.Invoke(null, [5]));
        Assert.AreEqual(4 + (5 * 7) + 4, executed());
    }

    [TestMethod]
    public void AFalseBoundIsCaughtByARun()
    {
        var counting = new CountingCopy();
        var copy = counting.LoadCounting(File.ReadAllBytes(OffendersPath));
        List<Violation> After(int count)
        {
            copy.GetType(typeof(Loops).FullName).GetMethod(nameof(Loops.Nested)).Invoke(null, [count]);
            return [.. new CodeRules(Graph, Terms).CheckTurns(counting.Counters(copy))];
        }

        Assert.IsEmpty(After(16).Concat(After(16)));
        Assert.AreEqual("loop: Loops.Nested has a loop of 17 turns, over its bound los = 16", After(17).Single().ToString());
    }

    [TestMethod]
    public void ALoopIsAViolationUntilSomeRunHasTurnedIt()
    {
        var counting = new CountingCopy();
        var copy = counting.LoadCounting(File.ReadAllBytes(OffendersPath));
        List<Dictionary<string, long>> runs = [];
        string[] UncheckedAfter(int count)
        {
            copy.GetType(typeof(Loops).FullName).GetMethod(nameof(Loops.Nested)).Invoke(null, [count]);
            runs.Add(counting.Counters(copy));
            return [.. CodeRules.CheckEveryLoopRan(Graph, runs).Where(found => found.Where == "Loops.Nested").Select(found => found.Detail)];
        }

        Assert.AreEqual("has a loop that never ran, so its bound los is unchecked", UncheckedAfter(0).Single());
        Assert.IsEmpty(UncheckedAfter(1));
    }

    [TestMethod]
    [DataRow(nameof(Loops.Nested), 16)]
    [DataRow(nameof(Loops.TestedLast), 5)]
    public void TheBoundIsTheCountOfTheLongestRunWhereThatTakesEveryCostlyBranch(string name, int count)
    {
        var copy = new CountingCopy().LoadCounting(File.ReadAllBytes(OffendersPath));
        copy.GetType(typeof(Loops).FullName).GetMethod(name).Invoke(null, [count]);
        Assert.AreEqual(CountingCopy.CounterOf(copy)(), new TimeBound(Graph, Terms).Of(Graph.AfterStartUp.Single(method => method.Name == name)));
    }

    [TestMethod]
    public void ABoundInAllIsChargedOnceAndCheckedOverTheWholeCall()
    {
        var counting = new CountingCopy();
        var copy = counting.LoadCounting(File.ReadAllBytes(OffendersPath));
        var staircase = copy.GetType(typeof(Loops).FullName).GetMethod(nameof(Loops.Staircase));
        long bound = new TimeBound(Graph, Terms).Of(Graph.AfterStartUp.Single(method => method.Name == staircase.Name));

        staircase.Invoke(null, [1]);
        Assert.IsInRange(CountingCopy.CounterOf(copy)(), 2 * CountingCopy.CounterOf(copy)(), bound);
        Assert.IsEmpty(new CodeRules(Graph, Terms).CheckTurns(counting.Counters(copy)));
        staircase.Invoke(null, [2]);
        Assert.Contains("a loop of 32 turns", new CodeRules(Graph, Terms).CheckTurns(counting.Counters(copy)).Single().Detail);
    }

    [TestMethod]
    public void TheMemoryModelSizesAnArrayAsNanoClrDoes()
    {
        FlightModule module = new BoardImage(new ModuleConfig(), []).Module;

        // 128 passes of 32 bytes and a header of 8 make 4,104 bytes: 342 blocks of 12, or 171 of 24, and one more.
        Assert.AreEqual(343 * 12, new MemoryModel().Measure(module).Single(line => line.Name == "Plan: pages").Bytes);
        Assert.AreEqual(172 * 24, new MemoryModel(24).Measure(module).Single(line => line.Name == "Plan: pages").Bytes);
    }
}
