using Mono.Cecil;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// What a table may take on the smallest board that the firmware is built for: an ESP32 with three FRAM chips.
/// </summary>
internal static class ShippedLimits
{
    /// <summary>The ESP32's <c>DevKit.MaxTableBytes</c>, whose file compiles only for nanoFramework.</summary>
    public const int TableBytes = 48 * 1024;
    public const int StorageBytes = 3 * 32 * 1024;

    private static readonly Lazy<(CallGraph Graph, MethodDefinition Tick)> Flight = new(() =>
    {
        ModuleDefinition flight = Loop.ReadModule(File.ReadAllBytes(typeof(FlightModule).Assembly.Location));
        var methods = flight.GetType(typeof(FlightModule).FullName).Methods;
        return (new CallGraph([flight]), methods.Single(method => method.Name == nameof(FlightModule.Tick)));
    });

    public static long ProvenTickOf(FlightModule module) =>
        new TimeBound(Flight.Value.Graph, new BoundTerms(module)).Of(Flight.Value.Tick);

    public static bool Allow(LearnerConfig shape) =>
        ShapeFinder.TableBytes(shape.Rows, ShapeFinder.RowWords(shape)) <= TableBytes
        && BoardImage.Blank(shape).Module is var module
        && module.Store.Layout.End <= ImageLayout.SpareAddress(StorageBytes)
        && ProvenTickOf(module) <= BoardBudgets.TickInstructions;
}
