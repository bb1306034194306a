using System.Collections.Concurrent;
using System.Diagnostics;

namespace OnboardFtl.Mutate;

/// <summary>Tries each mutant against the tests that reach it, until one fails.</summary>
internal sealed class Trial
{
    /// <summary>A test counts as hung once it has taken this many times its usual turns, and some more.</summary>
    private const int Patience = 10;
    private const int SpareTurns = 20_000_000;

    private readonly ThreadLocal<TestHost> _host;
    private readonly Test[] _tests;

    public Trial(MutatedModule module, ThreadLocal<TestHost> host)
    {
        _host = host;
        _tests = [.. host.Value!.Tests.Select((_, index) => Survey(index, module.Mutants.Count))];
    }

    public List<Mutant> Survivors(List<Mutant> mutants)
    {
        ConcurrentBag<Mutant> survivors = [];
        var queue = new ConcurrentQueue<Mutant>(mutants);
        Parallel.For(0, Environment.ProcessorCount, _ =>
        {
            while (queue.TryDequeue(out Mutant? mutant))
            {
                if (!IsCaught(mutant))
                {
                    survivors.Add(mutant);
                    Console.Error.WriteLine($"survived, with {queue.Count} to go: {mutant}");
                }
            }
        });
        return [.. survivors.OrderBy(mutant => mutant.File, StringComparer.Ordinal).ThenBy(mutant => mutant.Line)];
    }

    private Test Survey(int index, int mutantCount)
    {
        bool[] reached = new bool[mutantCount];
        var watch = Stopwatch.StartNew();
        long turns = _host.Value!.Survey(index, reached);
        return new Test(index, reached, (Patience * turns) + SpareTurns, watch.Elapsed);
    }

    /// <summary>Quick tests go first, and those that have caught others in the same file.</summary>
    private bool IsCaught(Mutant mutant)
    {
        Test? catcher = _tests.Where(test => test.Reached[mutant.Id])
            .OrderBy(test => test.Time / Math.Pow(1 + test.Catches.GetValueOrDefault(mutant.File), 2))
            .FirstOrDefault(test => _host.Value!.Catches(test.Index, mutant, test.MostTurns));
        catcher?.Catches.AddOrUpdate(mutant.File, 1, (_, count) => count + 1);
        return catcher is not null;
    }

    private sealed record Test(int Index, bool[] Reached, long MostTurns, TimeSpan Time)
    {
        public ConcurrentDictionary<string, int> Catches { get; } = [];
    }
}
