using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// Rewrites a module so that it counts, in static fields, its instructions, its library calls' work and its loops'
/// turns.
/// </summary>
internal sealed class Probes
{
    public const string TypeName = "InstructionCounter";

    /// <summary>A library call counts as one here.</summary>
    public const string Executed = "Executed";

    /// <summary>What library calls took besides, in <see cref="LibraryRates.Parts"/>.</summary>
    public const string LibraryParts = "LibraryParts";
    public const string LongestRun = "LongestRun";

    private readonly ModuleDefinition _module;
    private readonly TypeDefinition _counters;
    private readonly FieldDefinition _executed;
    private readonly FieldDefinition _libraryParts;
    private readonly FieldDefinition _longestRun;
    private readonly FieldDefinition _run;
    private readonly MethodDefinition _max;

    public Probes(ModuleDefinition module)
    {
        _module = module;
        _counters = new TypeDefinition("", TypeName, TypeAttributes.Public, module.TypeSystem.Object);
        _executed = NewCounter(Executed);
        _libraryParts = NewCounter(LibraryParts);
        _longestRun = NewCounter(LongestRun);
        _run = NewCounter("Run");
        _max = NewMax();
    }

    public void AddToEveryMethod()
    {
        var methods = _module.GetTypes().SelectMany(type => type.Methods);
        foreach (MethodDefinition method in methods.Where(method => method.HasBody))
        {
            // All are worked out first, since they go by the offsets of the untouched code.
            var probes = CountBlocks(method)
                .Concat(Loop.In(method).SelectMany(CountTurns))
                .Concat(CountLibraryCalls(method))
                .ToLookup(probe => probe.Before);
            method.Body.SimplifyMacros();
            foreach (var place in probes)
            {
                Insert(method.Body, place.Key, [.. place.SelectMany(probe => probe.Code)]);
            }
        }

        _module.Types.Add(_counters);
    }

    /// <summary>The instruction is reused for the new code, so that branches to it still land at the start.</summary>
    private static void Insert(MethodBody body, Instruction before, Instruction[] code)
    {
        Instruction moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (before.OpCode, before.Operand);
        (before.OpCode, before.Operand) = (OpCodes.Nop, null);
        foreach (Instruction step in code.Append(moved).Reverse())
        {
            body.GetILProcessor().InsertAfter(before, step);
        }
    }

    private static Instruction[] Add(FieldDefinition counter, params Instruction[] amount) =>
    [
        Instruction.Create(OpCodes.Ldsfld, counter),
        .. amount,
        Instruction.Create(OpCodes.Add),
        Instruction.Create(OpCodes.Stsfld, counter),
    ];

    private static Instruction Number(long value) => Instruction.Create(OpCodes.Ldc_I8, value);

    private static bool EndsBlock(Instruction step) => step.OpCode.FlowControl
        is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw;

    private static bool TakesLength(MethodReference callee) =>
        callee.Parameters is [.., { ParameterType.MetadataType: MetadataType.Int32 }];

    /// <summary>Starts each basic block by adding its length.</summary>
    private IEnumerable<Probe> CountBlocks(MethodDefinition method)
    {
        Instruction[] code = [.. method.Body.Instructions];
        HashSet<Instruction> targets = [.. code.SelectMany(Loop.TargetsOf)];
        int[] starts = [.. Enumerable.Range(0, code.Length).Where(StartsBlock)];
        int[] ends = [.. starts[1..], code.Length];
        return starts.Zip(ends, (start, end) => new Probe(code[start], Add(_executed, Number(end - start))));

        bool StartsBlock(int at) => at == 0 || targets.Contains(code[at]) || EndsBlock(code[at - 1]);
    }

    /// <summary>The count starts anew on each way into the loop, or for a bound in all with each call.</summary>
    /// <remarks>That is not safe from recursion, which is forbidden.</remarks>
    private IEnumerable<Probe> CountTurns(Loop loop)
    {
        FieldDefinition turns = NewCounter($"{loop.Name}, now");
        Instruction[] code = [.. loop.Method.Body.Instructions];
        var entries = loop.First == 0 || loop.IsInAll
            ? code.Where(step => step.OpCode.FlowControl == FlowControl.Return)
            : code.Where(step => !loop.Contains(step) && Loop.SuccessorsOf(step).Any(loop.Contains));
        Instruction first = code.First(loop.Contains);
        var countTurn = new Probe(first, [.. Add(turns, Number(1)), .. Raise(NewCounter(loop.Name), turns)]);
        return entries.Select(step => new Probe(step, [Number(0), Instruction.Create(OpCodes.Stsfld, turns)]))
            .Prepend(countTurn);
    }

    private IEnumerable<Probe> CountLibraryCalls(MethodDefinition method) =>
        from step in method.Body.Instructions
        let parts = LibraryRates.PartsPerElement(step)
        where parts is not null
        let hasLength = parts > 0 && TakesLength((MethodReference)step.Operand)
        let countCall = Add(_libraryParts, Number(LibraryRates.PartsPerCall))
        select new Probe(step, [.. countCall, .. hasLength ? CountElements(parts.Value) : []]);

    /// <summary>The length is the call's last argument, so it lies on top of the stack.</summary>
    private Instruction[] CountElements(int parts) =>
    [
        Instruction.Create(OpCodes.Dup), Instruction.Create(OpCodes.Conv_I8), Instruction.Create(OpCodes.Stsfld, _run),
        .. Add(_libraryParts, Instruction.Create(OpCodes.Ldsfld, _run), Number(parts), Instruction.Create(OpCodes.Mul)),
        .. Raise(_longestRun, _run),
    ];

    private Instruction[] Raise(FieldDefinition most, FieldDefinition value) =>
    [
        Instruction.Create(OpCodes.Ldsfld, most), Instruction.Create(OpCodes.Ldsfld, value),
        Instruction.Create(OpCodes.Call, _max), Instruction.Create(OpCodes.Stsfld, most),
    ];

    private FieldDefinition NewCounter(string name)
    {
        const FieldAttributes PublicStatic = FieldAttributes.Public | FieldAttributes.Static;
        var counter = new FieldDefinition(name, PublicStatic, _module.TypeSystem.Int64);
        _counters.Fields.Add(counter);
        return counter;
    }

    /// <summary>nanoFramework's core library has no Math to refer to.</summary>
    private MethodDefinition NewMax()
    {
        TypeReference number = _module.TypeSystem.Int64;
        var max = new MethodDefinition("Max", MethodAttributes.Public | MethodAttributes.Static, number)
        {
            Parameters = { new(number), new(number) },
        };
        ILProcessor code = max.Body.GetILProcessor();
        Instruction second = Instruction.Create(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Blt, second);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ret);
        code.Append(second);
        code.Emit(OpCodes.Ret);
        _counters.Methods.Add(max);
        return max;
    }

    private sealed record Probe(Instruction Before, Instruction[] Code);
}
