using Mono.Cecil;
using Mono.Cecil.Cil;

namespace OnboardFtl.Ground.Studies;

/// <summary>A broken rule or budget. For a rule, <paramref name="Where"/> is the method or field.</summary>
internal sealed record Violation(string Rule, string Where, string Detail)
{
    public override string ToString() => $"{Rule}: {Where} {Detail}";
}

/// <summary>The rules that flight code keeps, checked in its IL.</summary>
internal sealed class CodeRules(CallGraph graph, BoundTerms terms)
{
    public const string Allocation = "allocation";
    public const string Loops = "loop";

    private const string HiddenCall = "hidden call";

    /// <summary>
    /// Native on nanoCLR, and read to be free of allocation. Any other library call counts as allocating.
    /// </summary>
    private static readonly string[] SafeLibraryCalls =
    [
        "Array.Copy", "Array.Clear", "Array.IndexOf",
        "BitConverter.ToInt16", "BitConverter.ToInt32", "BitConverter.ToInt64",
    ];

    public static IReadOnlyList<(string Rule, string Meaning)> All { get; } =
    [
        (Allocation, "After start-up: no array, object, box, string, delegate, struct value or unvetted library call"),
        ("recursion", "After start-up: no cycle of calls"),
        (HiddenCall, "After start-up: no call through a delegate or function pointer, or to an extern method"),
        (Loops, "After start-up: each loop has a bound beside it; "
            + "the review runs each of the module's, and none exceeds it"),
        ("throw", "After start-up: no throw or handler, and no cast that could throw"),
        ("floating point", "After start-up: no float or double"),
        ("unsigned", "Anywhere: no uint or ulong, which stay unsigned on nanoCLR when cast"),
        ("checked", "Anywhere: no checked arithmetic, which never throws on nanoCLR"),
        ("enum name", "Anywhere: no enum turned into text, which gives its number on nanoCLR"),
        ("unsupported", "Anywhere: no generics, spans, multidimensional arrays or stackalloc"),
    ];

    public List<Violation> Check()
    {
        var methods = graph.Types.SelectMany(type => type.Methods);
        var fields = graph.Types.SelectMany(type => type.Fields);
        IEnumerable<Violation> found =
        [
            .. graph.AfterStartUp.SelectMany(method => In(method, BreachAfterStartUp, BreachAfterStartUp)),
            .. graph.AfterStartUp.SelectMany(UnboundedLoops),
            .. graph.AfterStartUp.Where(IsOwnWithHandler)
                .Select(method => new Violation("throw", CallGraph.NameOf(method), "has a handler")),
            .. graph.Cycles.Select(Recursion),
            .. methods.SelectMany(method => In(method, BreachAnywhere, BreachAnywhere)),
            .. methods.Where(method => method.HasGenericParameters || method.DeclaringType.HasGenericParameters)
                .Select(method => new Violation("unsupported", CallGraph.NameOf(method), "is generic")),
            .. fields.Where(field => !field.IsLiteral && BreachAnywhere(field.FieldType) is not null)
                .Select(field => Violation(NameOf(field), BreachAnywhere(field.FieldType)!.Value)),
        ];
        return [.. found.Distinct()];
    }

    /// <param name="turns">The most turns that each loop was seen to take, by its name.</param>
    public IEnumerable<Violation> CheckTurns(IReadOnlyDictionary<string, long> turns) =>
        graph.AfterStartUp.SelectMany(Loop.In)
            .Where(loop => turns.GetValueOrDefault(loop.Name) > terms.ValueOf(loop.Bound))
            .Select(loop => LoopViolation(
                loop,
                $"has a loop of {turns[loop.Name]} turns, over its bound {loop.Bound} = {terms.ValueOf(loop.Bound)}"));

    /// <summary>A bound that no run has tried could say anything.</summary>
    /// <param name="runs">The turns of each run, as for <see cref="CheckTurns"/>.</param>
    public static IEnumerable<Violation> CheckEveryLoopRan(CallGraph code, List<Dictionary<string, long>> runs) =>
        code.AfterStartUp.SelectMany(Loop.In)
            .Where(loop => runs.All(turns => turns.GetValueOrDefault(loop.Name) == 0))
            .Select(loop => LoopViolation(loop, $"has a loop that never ran, so its bound {loop.Bound} is unchecked"));

    private bool IsOwnWithHandler(MethodDefinition method) =>
        method is { HasBody: true, Body.HasExceptionHandlers: true } && method.Module == graph.Types[0].Module;

    private IEnumerable<Violation> UnboundedLoops(MethodDefinition method)
    {
        List<Loop> loops = Loop.In(method);
        return loops.Where(loop => terms.ValueOf(loop.Bound) is null || loops.Exists(loop.Crosses)).Select(Unbounded);
    }

    private static Violation Unbounded(Loop loop)
    {
        string detail = loop.Bound is null
            ? "has a loop with no comment 'At most N turns.' above it in embedded sources"
            : $"has a loop that '{loop.Bound}' cannot bound";
        return LoopViolation(loop, detail);
    }

    private static Violation Recursion(List<MethodDefinition> cycle)
    {
        string calls = string.Join(" > ", cycle.Select(CallGraph.NameOf));
        return new Violation("recursion", CallGraph.NameOf(cycle[0]), $"calls itself: {calls}");
    }

    private static Violation LoopViolation(Loop loop, string detail) =>
        new(Loops, CallGraph.NameOf(loop.Method), detail);

    private static Violation Violation(string where, (string Rule, string Detail) breach) =>
        new(breach.Rule, where, breach.Detail);

    private static string NameOf(FieldDefinition field) => $"{field.DeclaringType.Name}.{field.Name}";

    private static IEnumerable<Violation> In(
        MethodDefinition method,
        Func<Instruction, (string, string)?> ofStep,
        Func<TypeReference, (string, string)?> ofType)
    {
        IEnumerable<TypeReference> types =
        [
            .. SignatureOf(method),
            .. method.HasBody ? method.Body.Variables.Select(local => local.VariableType) : [],
            .. CallGraph.CodeOf(method).SelectMany(step => step.Operand switch
            {
                TypeReference type => [type],
                FieldReference field when step.OpCode.Code != Code.Ldtoken => [field.FieldType],
                MethodReference callee => SignatureOf(callee).Append(callee.DeclaringType),
                _ => [],
            }),
        ];
        var breaches = CallGraph.CodeOf(method).Select(ofStep).Concat(types.Select(ofType)).OfType<(string, string)>();
        return breaches.Select(breach => Violation(CallGraph.NameOf(method), breach));
    }

    private static IEnumerable<TypeReference> SignatureOf(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static (string, string)? BreachAnywhere(TypeReference type) => type switch
    {
        ArrayType { Rank: > 1 } => ("unsupported", "uses a multidimensional array"),
        GenericInstanceType => ("unsupported", $"uses the generic type {type.Name}"),
        TypeSpecification wrapper => BreachAnywhere(wrapper.ElementType),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } => ("unsigned", $"uses {type.Name}"),
        _ => null,
    };

    private (string, string)? BreachAnywhere(Instruction step) => step.OpCode.Code switch
    {
        Code.Conv_U4 or Code.Conv_U8 or Code.Conv_U or Code.Div_Un or Code.Rem_Un => ("unsigned", $"has {step.OpCode}"),
        Code.Localloc => ("unsupported", "uses stackalloc"),
        _ when step.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => ("checked", $"has {step.OpCode}"),
        _ when step.Operand is GenericInstanceMethod callee =>
            ("unsupported", $"calls the generic method {callee.Name}"),

        // An enum reaches ToString, Concat or Format only in one of these two ways.
        Code.Constrained or Code.Box when IsEnum((TypeReference)step.Operand) =>
            ("enum name", $"turns {((TypeReference)step.Operand).Name} into an object or text"),
        _ => null,
    };

    private (string, string)? BreachAfterStartUp(TypeReference type) => type.GetElementType() switch
    {
        { MetadataType: MetadataType.Single or MetadataType.Double } => ("floating point", $"uses {type.Name}"),
        { MetadataType: MetadataType.ValueType } value when !IsEnum(value) =>
            (Allocation, $"uses the struct {value.Name}, which is a heap object on nanoCLR"),
        _ => null,
    };

    private (string, string)? BreachAfterStartUp(Instruction step) => step.OpCode.Code switch
    {
        Code.Newarr => (Allocation, "makes an array"),
        Code.Newobj => (Allocation, $"makes a new {((MethodReference)step.Operand).DeclaringType.Name}"),
        Code.Box => (Allocation, "boxes a value"),
        Code.Ldstr => (Allocation, "makes a string"),
        Code.Ldftn or Code.Ldvirtftn => (Allocation, "makes a delegate"),
        Code.Throw or Code.Rethrow => ("throw", "throws"),
        Code.Castclass or Code.Unbox or Code.Unbox_Any => ("throw", "has a cast that may throw"),
        Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un =>
            ("floating point", $"has {step.OpCode}"),
        Code.Calli => (HiddenCall, "calls through a function pointer"),
        _ when step.Operand is MethodReference callee && graph.CalleesOf(step).FirstOrDefault(IsOpaque) is { } opaque =>
            opaque.IsRuntime
                ? (HiddenCall, $"calls the delegate {callee.DeclaringType.Name}")
                : (HiddenCall, $"calls the extern method {CallGraph.NameOf(opaque)}"),
        _ when step.Operand is MethodReference callee && graph.Find(callee) is null && !IsSafeLibraryCall(callee) =>
            (Allocation, $"calls {CallGraph.NameOf(callee)}, which is not known to be free of allocation"),
        _ => null,
    };

    /// <summary>Whether calling it runs code that the IL does not name.</summary>
    private static bool IsOpaque(MethodDefinition method) =>
        method is { HasBody: false, IsAbstract: false, IsConstructor: false };

    private static bool IsSafeLibraryCall(MethodReference callee) =>
        callee.DeclaringType.Namespace == "System" && SafeLibraryCalls.Contains(CallGraph.NameOf(callee));

    private bool IsEnum(TypeReference type) => graph.Find(type) is { IsEnum: true };
}
