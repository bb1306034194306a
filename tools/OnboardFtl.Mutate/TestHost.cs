using System.Reflection;
using System.Runtime.Loader;

namespace OnboardFtl.Mutate;

/// <summary>A copy of the mutated module and its tests for one thread, which calls the tests directly.</summary>
internal sealed class TestHost : AssemblyLoadContext
{
    private readonly string _folder;
    private readonly Assembly _module;
    private readonly Action<int, bool[]?, long> _begin;
    private readonly Func<long> _turnsLeft;
    private readonly Action[] _resets;

    public TestHost(MutatedModule module, string testAssembly)
    {
        _folder = Path.GetDirectoryName(testAssembly)!;
        _module = LoadFromStream(new MemoryStream(module.Assembly));
        Type theSwitch = _module.GetType($"{typeof(Switch)}")!;
        _begin = theSwitch.GetMethod(nameof(Switch.Begin))!.CreateDelegate<Action<int, bool[]?, long>>();
        _turnsLeft = theSwitch.GetMethod(nameof(Switch.TurnsLeft))!.CreateDelegate<Func<long>>();
        _resets = [.. _module.GetTypes()
            .Select(type => type.GetMethod(Weaver.ResetStatics, BindingFlags.NonPublic | BindingFlags.Static))
            .OfType<MethodInfo>().Select(reset => reset.CreateDelegate<Action>())];
        Tests = [.. LoadFromAssemblyPath(testAssembly).GetTypes().SelectMany(type => type.GetMethods()).Where(IsTest)];
    }

    public MethodInfo[] Tests { get; }

    /// <summary>
    /// Runs a test without a mutant, notes those that it reaches, and returns the turns that it took.
    /// </summary>
    public long Survey(int test, bool[] reached)
    {
        _begin(0, reached, long.MaxValue);
        return Passes(test)
            ? long.MaxValue - _turnsLeft()
            : throw new InvalidDataException($"{Tests[test].Name} fails even without a mutant");
    }

    public bool Catches(int test, Mutant mutant, long mostTurns)
    {
        _begin(mutant.Id, null, mostTurns);
        return !Passes(test);
    }

    protected override Assembly? Load(AssemblyName name)
    {
        string path = Path.Combine(_folder, $"{name.Name}.dll");
        return name.Name == MutatedModule.Name ? _module : File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    private static bool IsTest(MethodInfo method) =>
        method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "TestMethodAttribute");

    private bool Passes(int test)
    {
        try
        {
            Array.ForEach(_resets, reset => reset());
            Tests[test].Invoke(Activator.CreateInstance(Tests[test].DeclaringType!), null);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}
