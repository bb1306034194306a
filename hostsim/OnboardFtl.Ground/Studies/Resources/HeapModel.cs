using Mono.Cecil;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// What a 32-bit nanoCLR keeps on its heap besides the module's objects. The sizes follow its source.
/// </summary>
internal static class HeapModel
{
    /// <summary>
    /// Measured: the core library's tables, the threads, a small program with Runtime.Native, and the collector's
    /// waste.
    /// </summary>
    public const int RuntimeBytes = 5500;

    private const int AssemblyBytes = 272;
    private const int FrameHeadBlocks = 8;
    private const int LeastFrameBlocks = 10;
    private const int SpareStackBlocks = 3;

    /// <summary>Cross-references for each type, field and method, and the static fields.</summary>
    public static int TablesOf(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetTypes()];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        int references = module.GetTypeReferences().Count() + module.GetMemberReferences().Count();
        int methods = types.Sum(type => type.Methods.Count);
        return AssemblyBytes + (4 * references) + (8 * types.Length) + (2 * fields.Length) + (3 * methods)
            + (MemoryModel.BoardBlockBytes * fields.Count(field => field.IsStatic));
    }

    /// <summary>
    /// The frames of the deepest chain of calls from a method. Recursion is a broken rule, and is not followed.
    /// </summary>
    public static int StackOf(CallGraph graph, MethodDefinition entry)
    {
        Dictionary<MethodDefinition, int> known = [];
        return From(entry);

        int From(MethodDefinition method)
        {
            if (known.TryAdd(method, 0) && method.HasBody)
            {
                int neededBlocks = method.Body.Variables.Count + method.Body.MaxStackSize + SpareStackBlocks;
                int blocks = FrameHeadBlocks + Math.Max(LeastFrameBlocks, neededBlocks);
                var callees = method.Body.Instructions.SelectMany(graph.CalleesOf);
                known[method] = (MemoryModel.BoardBlockBytes * blocks) + callees.Select(From).DefaultIfEmpty().Max();
            }

            return known[method];
        }
    }
}
