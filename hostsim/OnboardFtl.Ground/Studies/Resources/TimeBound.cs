using Mono.Cecil;
using Mono.Cecil.Cil;

namespace OnboardFtl.Ground.Studies;

/// <summary>An upper bound on the instructions of a method: its costliest path, with every loop at its bound.</summary>
/// <remarks>It takes every branch as possible, even where two exclude each other, so no run can cost more.</remarks>
internal sealed class TimeBound(CallGraph graph, BoundTerms terms)
{
    private readonly Dictionary<MethodDefinition, Path> _known = [];

    public long Of(MethodDefinition method) => PathOf(method).Cost;

    /// <summary>
    /// From a method down, each time into the callee that makes most of the bound, with its own bound for one call.
    /// </summary>
    public IEnumerable<(string Method, long Instructions)> CostliestChain(MethodDefinition method)
    {
        for (MethodDefinition? step = method; step is not null; step = PathOf(step).Costliest)
        {
            yield return (CallGraph.NameOf(step), Of(step));
        }
    }

    /// <summary>The costliest path forwards from each of some instructions, as far as they go.</summary>
    private static Dictionary<Instruction, Path> PathsThrough(
        Instruction[] code, Func<Instruction, Path> costOf, Dictionary<Instruction, Edge[]> edges)
    {
        Dictionary<Instruction, Path> paths = [];
        foreach (Instruction step in Enumerable.Reverse(code))
        {
            Path onward = edges[step]
                .Where(edge => paths.ContainsKey(edge.To))
                .Select(edge => edge.Toll + paths[edge.To])
                .DefaultIfEmpty()
                .MaxBy(path => path.Cost);
            paths[step] = costOf(step) + onward;
        }

        return paths;
    }

    private static Edge[] ForwardEdgesOf(Instruction step) =>
        [.. Loop.SuccessorsOf(step).Where(next => next.Offset > step.Offset).Select(next => new Edge(next))];

    private Path PathOf(MethodDefinition method)
    {
        // The entry stands in for a recursive call, which the code rules report.
        if (_known.TryAdd(method, default) && method.HasBody)
        {
            _known[method] = Analyse(method);
        }

        return _known[method];
    }

    /// <summary>
    /// Each way into a loop is led to its first instruction, at the toll of its opening test and all turns but the
    /// last.
    /// </summary>
    private Path Analyse(MethodDefinition method)
    {
        Instruction start = Instruction.Create(OpCodes.Nop);
        start.Offset = -1;
        Instruction[] code = [.. method.Body.Instructions];
        var costs = code.ToDictionary(step => step, CostOf);
        var edges = code.ToDictionary(step => step, ForwardEdgesOf);
        (costs[start], edges[start]) = (default, [new Edge(code[0])]);
        foreach (Loop loop in Loop.In(method))
        {
            Instruction[] body = Array.FindAll(code, loop.Contains);
            var inside = PathsThrough(body, step => costs[step], edges);
            Path turn = TurnOf(body, loop, costs, edges);
            long turns = Math.Max(terms.ValueOf(loop.Bound) ?? 1, 1);
            if (loop.IsInAll)
            {
                // Those turns are paid once, at the method's start, and each way in still pays for one.
                costs[start] += turn * turns;
                turns = 1;
            }

            foreach (Instruction from in edges.Keys.Where(step => !loop.Contains(step)).ToList())
            {
                edges[from] = Array.ConvertAll(edges[from], edge => loop.Contains(edge.To) ? LeadToFirst(edge) : edge);
            }

            Edge LeadToFirst(Edge edge)
            {
                Path openingTest = edge.To == body[0] ? default : inside[edge.To];
                return new Edge(body[0], edge.Toll + openingTest + (turn * (turns - 1)));
            }
        }

        return PathsThrough([start, .. code], step => costs[step], edges)[start];
    }

    /// <summary>
    /// The costliest path through a loop's body that comes round again. One that leaves the loop counts only once.
    /// </summary>
    private static Path TurnOf(
        Instruction[] body, Loop loop, Dictionary<Instruction, Path> costs, Dictionary<Instruction, Edge[]> edges)
    {
        HashSet<Instruction> comesRound = [];
        foreach (Instruction step in Enumerable.Reverse(body))
        {
            bool branchesBack = Loop.TargetsOf(step).Any(target => target.Offset == loop.First);
            if (branchesBack || edges[step].Any(edge => comesRound.Contains(edge.To)))
            {
                comesRound.Add(step);
            }
        }

        var paths = PathsThrough(Array.FindAll(body, comesRound.Contains), step => costs[step], edges);
        return paths.GetValueOrDefault(body[0]);
    }

    private Path CostOf(Instruction step)
    {
        if (LibraryRates.PartsPerElement(step) is { } parts)
        {
            long allParts = LibraryRates.PartsPerCall + ((long)parts * terms.LongestRun);
            return new Path(1 + ((allParts + LibraryRates.Parts - 1) / LibraryRates.Parts));
        }

        MethodDefinition? callee = graph.CalleesOf(step).MaxBy(Of);
        return callee is null ? new Path(1) : new Path(1 + Of(callee), callee, Of(callee));
    }

    private readonly record struct Edge(Instruction To, Path Toll = default);

    /// <param name="Costliest">
    /// The callee at the one call on the path that adds most, which is <paramref name="Share"/>.
    /// </param>
    private readonly record struct Path(long Cost, MethodDefinition? Costliest = null, long Share = 0)
    {
        public static Path operator +(Path one, Path other) =>
            (one.Share >= other.Share ? one : other) with { Cost = one.Cost + other.Cost };

        public static Path operator *(Path path, long times) =>
            new(path.Cost * times, path.Costliest, path.Share * times);
    }
}
