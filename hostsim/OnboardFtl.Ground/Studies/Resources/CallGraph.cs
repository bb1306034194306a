using Mono.Cecil;
using Mono.Cecil.Cil;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// Who may call whom in a set of assemblies. A virtual or interface call may reach every implementation among them.
/// </summary>
internal sealed class CallGraph
{
    private readonly Dictionary<string, TypeDefinition> _types;
    private readonly Dictionary<string, MethodDefinition> _methods;
    private readonly Dictionary<MethodDefinition, List<MethodDefinition>> _chains = [];
    private readonly List<MethodDefinition> _path = [];

    public CallGraph(IEnumerable<ModuleDefinition> modules)
    {
        Types = [.. modules.SelectMany(module => module.GetTypes())];
        _types = Types.DistinctBy(type => type.FullName).ToDictionary(type => type.FullName);
        MethodDefinition[] all = [.. Types.SelectMany(type => type.Methods)];
        _methods = all.DistinctBy(method => method.FullName).ToDictionary(method => method.FullName);

        // A library can call an override, a finalizer or a delegate's target at any time, with no call here to show
        // for it.
        var delegateTargets = all.SelectMany(CodeOf)
            .Where(step => step.OpCode.Code is Code.Ldftn or Code.Ldvirtftn)
            .SelectMany(CalleesOf);
        var entries = all.Where(method => IsOfferedAfterStartUp(method) || method is { IsVirtual: true, HasBody: true })
            .Concat(delegateTargets);
        DeepestChain = [.. entries.Select(LongestChainFrom).DefaultIfEmpty([]).MaxBy(chain => chain.Count)!];
    }

    public IReadOnlyList<TypeDefinition> Types { get; }

    public IReadOnlyCollection<MethodDefinition> AfterStartUp => _chains.Keys;

    public IReadOnlyList<MethodDefinition> DeepestChain { get; }

    /// <summary>Each cycle of calls after start-up, from a method back to itself.</summary>
    public List<List<MethodDefinition>> Cycles { get; } = [];

    public static string NameOf(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    public static IEnumerable<Instruction> CodeOf(MethodDefinition method) =>
        method.HasBody ? method.Body.Instructions : [];

    public TypeDefinition? Find(TypeReference type) => _types.GetValueOrDefault(type.GetElementType().FullName);

    public MethodDefinition? Find(MethodReference method) =>
        _methods.GetValueOrDefault(method.GetElementMethod().FullName);

    public IEnumerable<MethodDefinition> CalleesOf(Instruction step)
    {
        if (step.Operand is not MethodReference target)
        {
            return [];
        }

        MethodDefinition? known = Find(target);
        bool isDispatched = step.OpCode.Code is Code.Callvirt or Code.Ldvirtftn && known is not { IsVirtual: false };
        var implementations = isDispatched ? _methods.Values.Where(method => Implements(method, target)) : [];
        return (known is null ? implementations : implementations.Prepend(known)).Distinct();
    }

    /// <summary>
    /// Constructors and configuration classes belong to start-up. nanoCLR runs every static constructor before Main.
    /// </summary>
    private static bool IsOfferedAfterStartUp(MethodDefinition method) =>
        (method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly) && !method.IsConstructor
        && IsVisible(method.DeclaringType) && !method.DeclaringType.Name.EndsWith("Config", StringComparison.Ordinal);

    private static bool IsVisible(TypeDefinition type)
    {
        bool isOfferedByOuterType = type.IsNestedPublic || type.IsNestedFamily || type.IsNestedFamilyOrAssembly;
        return type.IsPublic || (isOfferedByOuterType && IsVisible(type.DeclaringType));
    }

    private static bool Implements(MethodDefinition method, MethodReference target) =>
        method.Overrides.Any(overridden => overridden.FullName == target.FullName)
        || (method.IsVirtual && method.Name == target.Name && HaveSameParameters(method, target));

    private static bool HaveSameParameters(MethodReference one, MethodReference other) =>
        one.Parameters.Select(TypeOf).SequenceEqual(other.Parameters.Select(TypeOf));

    private static string TypeOf(ParameterDefinition parameter) => parameter.ParameterType.FullName;

    private List<MethodDefinition> LongestChainFrom(MethodDefinition method)
    {
        if (_chains.TryGetValue(method, out var known))
        {
            return known;
        }

        if (_path.IndexOf(method) is >= 0 and var start)
        {
            Cycles.Add([.. _path[start..], method]);
            return [];
        }

        _path.Add(method);
        var callees = CodeOf(method).SelectMany(CalleesOf).Distinct();
        var longest = callees.Select(LongestChainFrom).DefaultIfEmpty([]).MaxBy(chain => chain.Count)!;
        _path.Remove(method);
        return _chains[method] = [method, .. longest];
    }
}
