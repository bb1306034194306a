using System.Text.Json.Nodes;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>JSON is built by hand: the keys are a contract, and a serializer's warm-up would slow every short run.</summary>
internal static class JsonExtensions
{
    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public static JsonObject? ToJson(this Estimate? estimate) => estimate is null ? null : new JsonObject
    {
        ["mean"] = estimate.Mean,
        ["low"] = estimate.Mean - estimate.HalfWidth,
        ["high"] = estimate.Mean + estimate.HalfWidth,
    };
}
