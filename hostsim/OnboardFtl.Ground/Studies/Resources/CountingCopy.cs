using System.Reflection;
using System.Runtime.Loader;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// Loads a copy of the flight DLL that counts the IL instructions it executes, and a second copy of this library bound
/// to it. See <see cref="Probes"/> for what it counts.
/// </summary>
internal sealed class CountingCopy : AssemblyLoadContext
{
    private readonly Assembly _flight;
    private readonly Type _workloads;

    public CountingCopy()
    {
        _flight = LoadCounting(File.ReadAllBytes(typeof(FlightModule).Assembly.Location));
        _workloads = LoadFromAssemblyPath(typeof(Workloads).Assembly.Location).GetType(typeof(Workloads).FullName!)!;
    }

    /// <summary>Reads the count of an assembly that <see cref="LoadCounting"/> loaded.</summary>
    public static Func<long> CounterOf(Assembly assembly, string counter = Probes.Executed)
    {
        FieldInfo count = assembly.GetType(Probes.TypeName)!.GetField(counter)!;
        return () => (long)count.GetValue(null)!;
    }

    /// <summary>Within the copy: does something that leaves no trace in the flight module's counters.</summary>
    public static void Uncounted(Action work)
    {
        FieldInfo[] counters = typeof(FlightModule).Assembly.GetType(Probes.TypeName)!.GetFields();
        object?[] before = Array.ConvertAll(counters, counter => counter.GetValue(null));
        work();
        foreach (var (counter, value) in counters.Zip(before))
        {
            counter.SetValue(null, value);
        }
    }

    /// <summary>
    /// Every counter of such an assembly, by default the flight module. A loop's is its most turns, under its name.
    /// </summary>
    public Dictionary<string, long> Counters(Assembly? assembly = null)
    {
        FieldInfo[] counters = (assembly ?? _flight).GetType(Probes.TypeName)!.GetFields();
        return counters.ToDictionary(field => field.Name, field => (long)field.GetValue(null)!);
    }

    /// <summary>The flight module's counters, which then start again from 0.</summary>
    public Dictionary<string, long> TakeCounters()
    {
        Dictionary<string, long> counters = Counters();
        Array.ForEach(_flight.GetType(Probes.TypeName)!.GetFields(), counter => counter.SetValue(null, 0L));
        return counters;
    }

    /// <summary>
    /// Calls a method of <see cref="Workloads"/> in the copy. Only .NET's own types can cross, so the configuration is
    /// rebuilt there.
    /// </summary>
    public T Run<T>(string workload, LearnerConfig config, params object[] more)
    {
        Type type = _flight.GetType(typeof(LearnerConfig).FullName!)!;
        object twin = Activator.CreateInstance(type)!;
        foreach (PropertyInfo property in type.GetProperties())
        {
            object? value = typeof(LearnerConfig).GetProperty(property.Name)!.GetValue(config);
            property.SetValue(twin, value is Enum ? Enum.ToObject(property.PropertyType, value) : value);
        }

        MethodInfo method = _workloads.GetMethod(workload)!;
        return (T)method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [twin, .. more], null)!;
    }

    public Assembly LoadCounting(byte[] assembly)
    {
        using var module = Loop.ReadModule(assembly);
        new Probes(module).AddToEveryMethod();
        using var bytes = new MemoryStream();
        module.Write(bytes);
        bytes.Position = 0;
        return LoadFromStream(bytes);
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name == _flight?.GetName().Name ? _flight : null;
}
